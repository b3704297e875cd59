// Subs: compiled, built in, or only declared.
import { counting, mortal, releaseAll, retainAll } from "../lifetimes/counts";
import type { PerlArray } from "../values/array";
import { type Counted, type Identity, inherit, Referent } from "../values/referent";
import { valuesOf } from "../values/scalar";
import type { Result, Slot, Value, Want } from "../values/value";
import { argumentList, callUndefined } from "./calls";
import { FORMAT_NAME } from "./glob-assignment";
import { perl } from "./interpreter";
import type { Site } from "./site";
import type { Stash } from "./stash";

/**
 * The way into every sub. The first four arguments travel as JavaScript arguments, so most calls build no list.
 * `all` holds every argument when the caller had them as a list; it is the caller's `@_` itself for `&name;`.
 */
export type Entry = (
  this: Code,
  site: Site,
  want: Want,
  count: number,
  a?: Slot,
  b?: Slot,
  c?: Slot,
  d?: Slot,
  all?: Slot[] | PerlArray,
) => Result;

/** What all closures of one `sub` share. Replace it to change it. */
export interface SubInfo {
  readonly package: string;
  /** Without the package. */
  readonly name: string;
  readonly prototype?: string;
  /** The offsets in `source` of the first and last characters after its name. */
  readonly span?: readonly [number, number];
  readonly source?: { readonly text: string; readonly wide?: boolean };
  /** Where it was defined. */
  readonly site?: Site;
  /** It reads its arguments before anything could change them and never writes them, so it needs no aliases. */
  readonly positional?: boolean;
  /** How many arguments a positional sub shifts, which `&name;` must take off the caller's `@_`. */
  readonly shifts?: number;
  readonly lvalue?: boolean;
  readonly method?: boolean;
  readonly lexical?: boolean;
  readonly constant?: boolean;
  /** Its body has no statement. */
  readonly empty?: boolean;
  /** Written in JavaScript. Like an XS sub it has no frame, and its errors name the caller's line. */
  readonly native?: boolean;
  /** For one such as `first`: a positional twin, for when its block cannot change the items. */
  readonly forReadingBlock?: Code;
}

export class Code implements Referent {
  count: number;
  blessed: Stash | undefined;
  identity: Identity | null | undefined;
  call: Entry;
  info: SubInfo;
  /** `info.positional`, kept here because every call site tests it: against `true`, which V8 does faster than truth. */
  copiesArguments: boolean;
  /** How many calls of it are under way. */
  depth: number;
  /** The variables that it keeps alive, while lifetimes are exact. */
  captures: Counted[] | undefined;

  constructor(call: Entry, info: SubInfo, captures?: Counted[]) {
    this.call = call;
    this.info = info;
    this.copiesArguments = info.positional === true;
    this.depth = 0;
    this.captures = captures;
    this.blessed = undefined;
    this.identity = undefined;
    this.count = 0;
    if (counting && captures) retainAll(captures);
  }

  get type(): string {
    return this.info.name === FORMAT_NAME ? "FORMAT" : "CODE";
  }

  get defined(): boolean {
    return this.call !== callUndefined;
  }

  get fullName(): string {
    const { name, package: home, lexical } = this.info;
    // `local *__ANON__ = "name"` is how a program names its anonymous subs for stack traces.
    const alias = name === "__ANON__" ? perl.findStash(home)?.find(name)?.slots.origin : undefined;
    return alias?.fullName ?? (lexical ? name : `${home}::${name}`);
  }

  /** Gives it a body in place, so that references taken earlier see it. */
  define(call: Entry, info: SubInfo, captures?: Counted[]): void {
    if (counting && captures) retainAll(captures);
    this.releaseContents();
    this.call = call;
    this.info = info;
    this.copiesArguments = info.positional === true;
    this.captures = captures;
  }

  /** `undef &name`. */
  undefine(): void {
    this.define(callUndefined, { package: this.info.package, name: this.info.name, lexical: this.info.lexical });
  }

  /** Its captures are in a JavaScript closure, which lasts as long as it does. */
  forgetContents(): void {}

  releaseContents(): void {
    const { captures } = this;
    this.captures = undefined;
    if (captures) releaseAll(captures, 0);
  }
}

inherit(Code, Referent);

/** `sub { ... }`: a temporary, freed with the statement unless something keeps it. */
export const closure = (info: SubInfo, call: Entry, captures?: Counted[]): Code =>
  mortal(new Code(call, info, captures));

/** A sub with a name and no body yet. */
export const declaredSub = (info: SubInfo): Code => new Code(callUndefined, info);

/** A spread with further fields would do, but costs V8 several times as much, and modules make subs by the thousand. */
export const amended = (info: SubInfo, changes: Partial<SubInfo>): SubInfo => Object.assign({}, info, changes);

export type Native<Argument = Value> = (site: Site, want: Want, args: Argument[]) => Result;

/** A sub written in JavaScript that takes the values of its arguments. */
export function nativeSub(info: SubInfo, body: Native): Code {
  const entry: Entry = (site, want, count, a, b, c, d, all) =>
    body(site, want, valuesOf(argumentList(count, a, b, c, d, all)));
  return new Code(entry, amended(info, { native: true, positional: true }));
}

/** One that takes aliases, to change its arguments or to look at the variables themselves. */
export function aliasingSub(info: SubInfo, body: Native<Slot>): Code {
  const entry: Entry = (site, want, count, a, b, c, d, all) => body(site, want, argumentList(count, a, b, c, d, all));
  return new Code(entry, amended(info, { native: true }));
}

export function constantSub(info: SubInfo, value: Value): Code {
  const keeps = value instanceof Referent ? [value] : undefined;
  return new Code(() => value, amended(info, { prototype: "", native: true, positional: true, constant: true }), keeps);
}
