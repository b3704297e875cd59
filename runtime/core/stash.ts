// A package's symbol table, and its view as the hash `%Package::`.
import { coreSub } from "../builtins/core-subs";
import { isFunction } from "../builtins/prototype";
import { mortal, owned, release } from "../lifetimes/counts";
import type { OverloadTable } from "../operators/overload-table";
import { PerlArray } from "../values/array";
import { toChars } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { Referent } from "../values/referent";
import { type Scalar, ScalarRef } from "../values/scalar";
import { fromChars, Text } from "../values/text";
import { LIST, type PerlString, type Value } from "../values/value";
import { type Code, constantSub, declaredSub, nativeSub } from "./code";
import { currentSite } from "./frames";
import { Glob, globValue } from "./glob";
import { assignGlob, globCell } from "./glob-assignment";
import { invalidateInheritance } from "./inheritance";
import type { Interpreter } from "./interpreter";
import { invalidateMethods } from "./methods";
import type { Site } from "./site";
import { addSpecialMagic } from "./special-variables";

export const ANONYMOUS = "__ANON__";

export class Stash {
  /** The name as `ref` gives it. */
  label: PerlString;
  readonly symbols = new Map<string, Glob>();
  /** Methods found or missed since `methodsEpoch`. */
  readonly methods = new Map<string, Code | undefined>();
  methodsEpoch = -1;
  /** The names of the class and its ancestors, as of `ancestryEpoch`. */
  ancestry: string[] = [];
  ancestryEpoch = -1;
  /** The answers that `isa` has given since then. */
  readonly kinship = new Map<string, boolean>();
  order: "dfs" | "c3" = "dfs";
  /** Whether the class overloads anything, as of `overloadsEpoch`. */
  overloaded = false;
  overloads: OverloadTable | undefined = undefined;
  overloadsEpoch = -1;
  /** What destroys its objects, as of `destructorEpoch`. */
  destructor: Code | undefined = undefined;
  destructorEpoch = -1;

  constructor(
    readonly interpreter: Interpreter,
    public name: string,
  ) {
    this.label = fromChars(name);
  }

  /** `undef %Name::` takes the name away, until the package is next looked up by it. */
  rename(name: string): void {
    this.name = name;
    this.label = fromChars(name);
  }

  find(name: string): Glob | undefined {
    return this.symbols.get(name) ?? (this.name === "CORE" && isFunction(name) ? this.create(name) : undefined);
  }

  /** Finds the glob or creates it. */
  glob(name: string): Glob {
    return this.symbols.get(name) ?? this.create(name);
  }

  private create(name: string): Glob {
    const glob = owned(new Glob(this, name));
    this.symbols.set(name, glob);
    if (name === "ISA") glob.put("array", new PerlArray());
    else if (name.endsWith("::") && this.name === "main" && name === "main::") glob.hash.setMagic(new StashMagic(this));
    else if (name.endsWith("::")) this.addChild(glob);
    else if (this.name === "main") addSpecialMagic(glob);
    else if (this.name === "CORE") glob.put("code", coreSub(name));
    return glob;
  }

  private addChild(glob: Glob): void {
    const name = (this.name === "main" ? "" : `${this.name}::`) + glob.name.slice(0, -2);
    glob.hash.setMagic(new StashMagic(new Stash(this.interpreter, name)));
  }

  /** A sub has its name from its glob, and loses it with the glob. */
  private orphan({ code, name }: Glob): void {
    if (code?.info.name !== name || code.info.package !== this.name) return;
    const isDetached = this.interpreter.findStash(this.name) !== this;
    code.info = { ...code.info, name: ANONYMOUS, package: isDetached ? ANONYMOUS : this.name };
  }

  remove(name: string): Glob | undefined {
    const glob = this.symbols.get(name);
    if (!glob) return undefined;
    this.symbols.delete(name);
    if (!glob.isMentioned) this.orphan(glob);
    if (name.endsWith("::")) this.interpreter.forgetStashes();
    else if (name === "ISA") invalidateInheritance();
    invalidateMethods();
    release(mortal(glob));
    return glob;
  }
}

export class StashMagic extends HashMagic {
  constructor(readonly stash: Stash) {
    super();
  }

  fetch(key: Value): Value {
    const glob = this.stash.find(toChars(key));
    return glob && globValue(glob);
  }

  store(key: Value, value: Value, site: Site = currentSite()): void {
    const name = toChars(key);
    const isNew = !this.stash.find(name);
    const glob = this.stash.glob(name);
    const info = { package: this.stash.name, name };
    // In an empty entry perl takes a reference for a constant, and a string for a prototype.
    if (isNew && value instanceof ScalarRef) glob.put("code", constantSub(info, value.target.get()));
    else if (isNew && value instanceof PerlArray) glob.put("code", listConstant(info, value));
    else if (isNew && (typeof value === "string" || value instanceof Text))
      glob.put("code", declaredSub({ ...info, prototype: toChars(value) }));
    else if (isNew && value === -1) glob.put("code", declaredSub(info));
    else if (value instanceof Referent || value !== undefined) assignGlob(glob, value, site);
  }

  override cell(key: Value, site: Site = currentSite()): Scalar | undefined {
    const glob = this.stash.find(toChars(key));
    return glob && globCell(glob, site);
  }

  undefine(site: Site): void {
    const { stash } = this;
    if (stash === stash.interpreter.main) return this.clear(site);
    const subs = [...stash.symbols.values()].flatMap(({ code }) => (code?.info.package === stash.name ? [code] : []));
    this.clear(site);
    for (const code of subs) code.info = { ...code.info, package: ANONYMOUS };
    stash.rename(ANONYMOUS);
    stash.interpreter.forgetStashes();
  }

  exists(key: Value): boolean {
    return this.stash.symbols.has(toChars(key));
  }

  delete(key: Value): Value {
    const glob = this.stash.remove(toChars(key));
    return glob && globValue(glob);
  }

  keys(): Value[] {
    return Array.from(this.stash.symbols.keys(), fromChars);
  }
}

/** A constant that is a list. In scalar context it counts, as the array behind it would. */
export function listConstant(info: Code["info"], list: PerlArray): Code {
  owned(list);
  return nativeSub({ ...info, prototype: "" }, (_site, want) => (want === LIST ? list.values() : list.length));
}
