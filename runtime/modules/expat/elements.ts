// Start and end tags: attributes, namespaces, and the stack of open elements.
import { callMethod } from "../../core/methods";
import type { PerlArray } from "../../values/array";
import { toInteger } from "../../values/convert";
import type { PerlHash } from "../../values/hash";
import { Dual, Text } from "../../values/text";
import { type PerlString, type Value, VOID } from "../../values/value";
import type { Declarations } from "./entities";
import { XmlError } from "./errors";
import { flagged, type Handlers } from "./handlers";
import { ATTRIBUTE } from "./tokens";

interface OpenElement {
  readonly index: number;
  /** The prefixes that it binds, with "" for the default namespace. */
  readonly bindings: Map<string, string> | undefined;
}

/** A name in a namespace is also a number: the namespace's place in `list`. */
export function qualifiedName(name: PerlString, namespace: Value, table: PerlHash, list: PerlArray): Value {
  if (!table.exists(namespace)) {
    table.store(namespace, list.length);
    list.push(namespace);
  }
  return new Dual(toInteger(table.fetch(namespace)), name);
}

export class Elements {
  /** The index of the element at which handlers are called again. */
  private skipUntil = 0;
  /** How many of the last tag's names and values were written rather than supplied by the DTD. */
  specified = 0;
  private count = 0;
  private readonly open: OpenElement[] = [];

  constructor(
    private readonly handlers: Handlers,
    private readonly declared: Declarations,
    private readonly namespaces: boolean,
  ) {}

  get index(): number {
    return this.open.at(-1)?.index ?? 0;
  }

  get depth(): number {
    return this.open.length;
  }

  /** Returns whether that element is still to come. */
  skipTo(index: number): boolean {
    this.skipUntil = index;
    return index > this.count;
  }

  start(tag: string, offset: number): void {
    const { handlers } = this;
    const name = tag.slice(1, tag.search(/[\s/>]/));
    const attributes = this.attributesOf(name, tag.slice(name.length + 1));
    if (++this.count === this.skipUntil) handlers.muted = false;
    this.open.push({ index: this.count, bindings: this.namespaces ? this.bind(attributes) : undefined });
    const args = [this.resolve(name, true)];
    const [element] = args;
    for (const [key, value] of attributes) args.push(this.resolve(key, false), value);
    handlers.call("Start", args);
    this.list("Context").push(element);
    if (this.namespaces) this.list("New_Prefixes").assign([]);
    if (!tag.endsWith("/>")) return;
    handlers.at("", offset + tag.length);
    this.end();
  }

  end(): void {
    const name = this.list("Context").pop();
    this.handlers.call("End", [name]);
    for (const prefix of this.open.pop()!.bindings?.keys() ?? []) this.announce("NamespaceEnd", [prefix]);
  }

  private list(name: string): PerlArray {
    return this.handlers.self.arrayAt(name, this.handlers.site);
  }

  private attributesOf(element: string, text: string): Map<string, string> {
    const attributes = new Map<string, string>();
    const rules = this.declared.attributes.get(element);
    if (text.length > 2) {
      for (const [, name, double, single] of text.matchAll(ATTRIBUTE))
        attributes.set(name, this.declared.attributeValue(double ?? single, rules?.get(name)?.isText));
    }
    this.specified = 2 * attributes.size;
    for (const [name, { byDefault }] of rules ?? [])
      if (byDefault !== undefined && !attributes.has(name)) attributes.set(name, byDefault);
    return attributes;
  }

  /** Takes the namespace declarations out of the attributes. */
  private bind(attributes: Map<string, string>): Map<string, string> {
    const bindings = new Map<string, string>();
    for (const [name, namespace] of attributes) {
      if (name !== "xmlns" && !name.startsWith("xmlns:")) continue;
      const prefix = name.slice("xmlns:".length);
      attributes.delete(name);
      bindings.set(prefix, namespace);
      this.announce("NamespaceStart", [prefix, namespace]);
    }
    return bindings;
  }

  private announce(method: string, names: string[]): void {
    callMethod(
      this.handlers.self,
      method,
      this.handlers.site,
      VOID,
      names.map((name) => flagged(name || undefined)),
    );
  }

  private resolve(name: string, isElement: boolean): Value {
    const colon = this.namespaces ? name.indexOf(":") : -1;
    if (!this.namespaces || (colon < 0 && !isElement)) return new Text(name);
    const prefix = name.slice(0, Math.max(colon, 0));
    const bound = this.open.findLast(({ bindings }) => bindings!.has(prefix))?.bindings!.get(prefix);
    const namespace = prefix === "xml" ? "http://www.w3.org/XML/1998/namespace" : bound;
    if (!namespace && prefix) throw new XmlError("unboundPrefix");
    const local = new Text(name.slice(colon + 1));
    const table = this.handlers.self.hashAt("Namespace_Table", this.handlers.site);
    return namespace ? qualifiedName(local, new Text(namespace), table, this.list("Namespace_List")) : local;
  }
}
