// Reads a document type declaration, which saxes hands over whole.
import { perl } from "../../core/interpreter";
import { blessInto } from "../../lifetimes/global";
import { newArray } from "../../values/array";
import { newHash, type PerlHash } from "../../values/hash";
import type { Value } from "../../values/value";
import { builtInCharacter, type Declarations, type Entity, normalizeLines } from "./entities";
import { XmlError } from "./errors";
import { baseOf, fetchEntity } from "./external";
import { flagged, type Handlers } from "./handlers";

const LITERAL = `"[^"]*"|'[^']*'`;
const HEAD = new RegExp(`^<!DOCTYPE(?:${LITERAL}|[^[>])*`);
const ITEM = new RegExp(
  `\\s+|<!--.*?-->|<\\?.*?\\?>|%[^\\s;]+;|<!\\[[^[]*\\[|\\]\\]>|<![A-Z]+\\s(?:${LITERAL}|[^>])*>`,
  "ys",
);
const WORD = new RegExp(`${LITERAL}|\\s+|[()|,>]|[^\\s()|,>"']+`, "g");
const ATTRIBUTE_RULE = new RegExp(
  `\\s+(\\S+)\\s+((?:NOTATION\\s*)?\\([^)]*\\)|[A-Z]+)\\s+(?:(#FIXED)\\s+)?(${LITERAL}|#REQUIRED|#IMPLIED)`,
  "gy",
);
const Model = { EMPTY: 1, ANY: 2, mixed: 3, name: 4, choice: 5, sequence: 6 };

const wordsOf = (text: string): string[] => text.match(WORD)?.filter((word) => word.trim() && word !== ">") ?? [];

/** Takes `SYSTEM "s"` or `PUBLIC "p" "s"` off the front of the words. */
function takeIdentifiers(words: string[]): Entity {
  const literal = (): string | undefined => (/^["']/.test(words[0]) ? words.shift()!.slice(1, -1) : undefined);
  if (words[0] !== "PUBLIC" && words[0] !== "SYSTEM") return {};
  return { publicId: words.shift() === "PUBLIC" ? literal() : undefined, systemId: literal() };
}

/** Takes an element's content model off the front of the words. */
function takeModel(words: string[], outermost: boolean): PerlHash {
  const model = newHash();
  blessInto(model, perl.stash("XML::Parser::ContentModel"));
  const first = words.shift();
  if (outermost && (first === "EMPTY" || first === "ANY")) return (model.store("Type", Model[first]), model);
  if (first !== "(") {
    const [, name, quantifier] = /^([^?*+|,)]+)([?*+]?)$/.exec(first ?? "") ?? [];
    if (name === undefined || outermost) throw new XmlError("syntax");
    model.storePairs(["Type", Model.name, "Tag", flagged(name), ...(quantifier ? ["Quant", quantifier] : [])]);
    return model;
  }
  let type = words[0] === "#PCDATA" ? Model.mixed : Model.sequence;
  const children: Value[] = [takeModel(words, false)].slice(type === Model.mixed ? 1 : 0);
  for (let separator = words.shift(); separator !== ")"; separator = words.shift()) {
    if (separator === "|" && type !== Model.mixed) type = Model.choice;
    children.push(takeModel(words, false));
  }
  model.store("Type", type);
  if (/^[?*+]$/.test(words[0])) model.store("Quant", words.shift());
  if (children.length > 0) model.store("Children", newArray(children));
  return model;
}

export const instructionParts = (text: string): string[] =>
  /^<\?(\S+?)(?:\s+(.*))?\?>$/s
    .exec(normalizeLines(text))!
    .slice(1)
    .map((part) => part ?? "");

export class DtdReader {
  /** After a parameter entity that was not read, later declarations cannot be trusted. */
  private trusted = true;

  constructor(
    private readonly handlers: Handlers,
    private readonly declared: Declarations,
  ) {}

  doctype(text: string, offset: number): void {
    const { handlers } = this;
    const [head] = HEAD.exec(text)!;
    const [, name, ...words] = wordsOf(head);
    const external = takeIdentifiers(words);
    const hasSubset = text[head.length] === "[";
    const end = hasSubset ? text.lastIndexOf("]") : head.length;
    if (name === undefined || words.length > 0) throw new XmlError("syntax", offset);
    if (external.systemId !== undefined) this.declared.incomplete = true;
    handlers.at(text[head.length], offset + head.length);
    const handled = handlers.call("Doctype", [name, external.systemId, external.publicId, hasSubset]);
    if (!handled) this.passOn(hasSubset ? `${head}[` : head, offset);
    if (hasSubset) this.subset(text.slice(head.length + 1, end), offset + head.length + 1);
    if (!handled) this.passOn(text.slice(end, -1), offset + end);
    if (external.systemId !== undefined && handlers.option("ParseParamEnt"))
      this.include({ ...external, base: baseOf(handlers) });
    if (!handlers.at(">", offset + text.length - 1).call("DoctypeFin") && !handled) handlers.passOn();
  }

  /** The default handler gets a declaration word by word. */
  private passOn(text: string, offset: number): void {
    for (const word of text.matchAll(WORD)) this.handlers.at(word[0], offset + word.index).passOn();
  }

  private subset(text: string, offset: number): void {
    for (let at = 0; at < text.length;) {
      ITEM.lastIndex = at;
      const item = ITEM.exec(text)?.[0];
      if (item === undefined) throw new XmlError("syntax", offset + at);
      this.handlers.at(item, offset + at);
      if (item.startsWith("<![") && this.substitute(item).includes("IGNORE")) at = endOfSection(text, at);
      else {
        this.item(item, offset + at);
        at += item.length;
      }
    }
  }

  private item(item: string, offset: number): void {
    const { handlers } = this;
    if (item.startsWith("<!--")) handlers.report("Comment", [normalizeLines(item.slice(4, -3))]);
    else if (item.startsWith("<?")) handlers.report("Proc", instructionParts(item));
    else if (item[0] === "%") this.reference(item.slice(1, -1));
    else if (!/^<![A-Z]/.test(item)) handlers.passOn();
    else if (!this.declaration(this.substitute(item))) this.passOn(item, offset);
  }

  private reference(name: string): void {
    const entity = this.handlers.option("ParseParamEnt") ? this.declared.parameters.get(name) : undefined;
    this.declared.incomplete = true;
    if (entity) return this.include(entity);
    this.trusted = this.declared.standalone;
    this.handlers.passOn();
  }

  private include(entity: Entity): void {
    const read = (text: string): void =>
      this.declared.expand(entity, () => this.handlers.withinEntity(() => this.subset(text, 0)));
    if (entity.value === undefined) fetchEntity(this.handlers, entity, read);
    else read(entity.value);
  }

  /** Replaces the parameter entities in a declaration. In quotes, only an entity's value has them. */
  private substitute(text: string, inValue = false): string {
    return text.replace(inValue ? /%([^\s;%]+);/g : /"[^"]*"|'[^']*'|%([^\s;%]+);/g, (all, name?: string) => {
      if (name === undefined) return all;
      if (this.handlers.entityDepth === 0) throw new XmlError("parameterEntity");
      const entity = this.declared.parameters.get(name) ?? {};
      return this.declared.expand(entity, () => this.substitute(entity.value ?? "", inValue));
    });
  }

  /** Returns whether a handler took it. */
  private declaration(text: string): boolean {
    const [keyword, name, ...words] = wordsOf(text);
    if (keyword === "<!ELEMENT") return this.handlers.call("Element", [name, takeModel(words, true)]);
    if (keyword === "<!ATTLIST")
      return this.trusted && this.attributes(name, text.replace(/^\S+\s+[^\s>]+|\s*>$/g, ""));
    if (keyword === "<!ENTITY")
      return this.trusted && this.entity(name === "%" ? words.shift()! : name, name === "%", words);
    if (keyword !== "<!NOTATION") throw new XmlError("syntax");
    const { systemId, publicId } = takeIdentifiers(words);
    return this.handlers.call("Notation", [
      name,
      baseOf(this.handlers),
      systemId,
      ...(publicId === undefined ? [] : [publicId]),
    ]);
  }

  private attributes(element: string, text: string): boolean {
    const { declared, handlers } = this;
    if (text.replace(ATTRIBUTE_RULE, "") !== "") throw new XmlError("syntax");
    if (!declared.attributes.has(element)) declared.attributes.set(element, new Map());
    const rules = declared.attributes.get(element)!;
    for (const [, name, type, fixed, written] of text.matchAll(ATTRIBUTE_RULE)) {
      const isText = type === "CDATA";
      const byDefault = written[0] === "#" ? undefined : declared.attributeValue(written.slice(1, -1), isText);
      if (!rules.has(name)) rules.set(name, { isText, byDefault });
      const shown = byDefault === undefined ? written : `'${byDefault}'`;
      handlers.call("Attlist", [element, name, type.replace(/\s/g, ""), shown, ...(fixed ? [true] : [])]);
    }
    return handlers.find("Attlist") !== undefined;
  }

  private entity(name: string, isParameter: boolean, words: string[]): boolean {
    const entity: Entity = /^["']/.test(words[0])
      ? { value: this.entityValue(words[0].slice(1, -1)) }
      : {
          ...takeIdentifiers(words),
          notation: words[0] === "NDATA" ? words[1] : undefined,
          base: baseOf(this.handlers),
        };
    const { value, systemId, publicId, notation, base } = entity;
    if (value === undefined && systemId === undefined) throw new XmlError("syntax");
    const table = isParameter ? this.declared.parameters : this.declared.general;
    if (table.has(name) || (!isParameter && builtInCharacter(name))) return false;
    table.set(name, entity);
    if (notation !== undefined && this.handlers.call("Unparsed", [name, base, systemId, publicId, notation]))
      return true;
    return this.handlers.call("Entity", [name, value, systemId, publicId, notation, ...(isParameter ? [true] : [])]);
  }

  private entityValue(written: string): string {
    return this.substitute(normalizeLines(written), true).replace(/&(#\w+);/g, (_all, name: string) =>
      builtInCharacter(name)!,
    );
  }
}

/** Where the conditional section that opens at `start` ends. They nest. */
function endOfSection(text: string, start: number): number {
  let depth = 0;
  for (const { 0: bracket, index } of text.slice(start).matchAll(/<!\[|\]\]>/g)) {
    depth += bracket === "<![" ? 1 : -1;
    if (depth === 0) return start + index + bracket.length;
  }
  throw new XmlError("syntax");
}
