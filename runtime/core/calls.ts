// Calling subs with a list of arguments, from compiled code and from the runtime.
import { PerlArray } from "../values/array";
import { readOnlyCell } from "../values/scalar";
import { fromChars } from "../values/text";
import { LIST, type Result, SCALAR, type Slot, toList, type Value, type Want } from "../values/value";
import { Code, type Entry } from "./code";
import { die } from "./errors";
import { perl } from "./interpreter";
import { findInherited } from "./methods";
import type { Site } from "./site";

/** Takes over `args`. Cells among them are passed as aliases. */
export function callCode(code: Code, site: Site, want: Want, args: Slot[]): Result {
  const count = args.length;
  if (count > 3) return code.call(site, want, count, args[0], args[1], args[2], args[3], args);
  // Reading past the end would send V8 to its slow path.
  const a = count > 0 ? args[0] : undefined;
  return code.call(
    site,
    want,
    count,
    a,
    count > 1 ? args[1] : undefined,
    count > 2 ? args[2] : undefined,
    undefined,
    args,
  );
}

export const callScalar = (code: Code, site: Site, args: Slot[]): Value => callCode(code, site, SCALAR, args) as Value;

export const callList = (code: Code, site: Site, args: Slot[]): Value[] => toList(callCode(code, site, LIST, args));

/** `&name;`, where the callee works on the caller's `@_`. */
export function callShared(code: Code, site: Site, want: Want, args: PerlArray): Result {
  if (!code.copiesArguments)
    return code.call(site, want, args.length, undefined, undefined, undefined, undefined, args);
  const copy = new PerlArray();
  copy.items = args.values();
  for (let shifts = code.info.shifts ?? 0; shifts > 0; shifts--) args.shift(site);
  const [a, b, c, d] = copy.items;
  return code.call(site, want, copy.items.length, a, b, c, d, copy);
}

/** The arguments of an `Entry` as one list. */
export function argumentList(
  count: number,
  a: Slot,
  b: Slot,
  c: Slot,
  d: Slot,
  all: Slot[] | PerlArray | undefined,
): Slot[] {
  if (all !== undefined) return all instanceof PerlArray ? all.cells() : all;
  if (count < 2) return count === 0 ? [] : [a];
  return count === 2 ? [a, b] : count === 3 ? [a, b, c] : [a, b, c, d];
}

/** Passes an `Entry`'s call on to another sub. */
export function forward(code: Code, ...[site, want, count, a, b, c, d, all]: Parameters<Entry>): Result {
  if (all instanceof PerlArray) return callShared(code, site, want, all);
  return code.call(site, want, count, a, b, c, d, all);
}

/** The body of a sub that has none. */
export function callUndefined(this: Code, ...call: Parameters<Entry>): Result {
  const [site] = call;
  return forward(standInFor(this) ?? dieUndefined(this, site), ...call);
}

/** What runs in place of a sub with no body: whatever has its name by now, or its package's `AUTOLOAD`. */
export function standInFor({ info, fullName }: Code): Code | undefined {
  if (info.lexical) return undefined;
  const stash = perl.findStash(info.package);
  const current = stash?.find(info.name)?.code;
  if (current?.defined) return current;
  const autoload = stash?.find("AUTOLOAD")?.code;
  return autoload?.defined ? prepareAutoload(autoload, fullName) : undefined;
}

/** Sets `$AUTOLOAD`, in the package that the `AUTOLOAD` sub came from. */
export function prepareAutoload(autoload: Code, name: string): Code {
  perl.stash(autoload.info.package).glob("AUTOLOAD").scalar.set(fromChars(name));
  return autoload;
}

function dieUndefined(code: Code, site: Site): never {
  const stash = code.info.lexical ? undefined : perl.findStash(code.info.package);
  if (stash && findInherited(stash, "AUTOLOAD")?.defined)
    die(site, `Use of inherited AUTOLOAD for non-method ${code.fullName}() is no longer allowed`);
  die(
    site,
    code.info.name === "__ANON__" ? "Undefined subroutine called" : `Undefined subroutine &${code.fullName} called`,
  );
}

/** The sub that a call which is assigned to runs. */
export function lvalueCallee(code: Code, site: Site): Code {
  const target = code.defined ? code : (standInFor(code) ?? dieUndefined(code, site));
  if (!target.info.lvalue) die(site, `Can't modify non-lvalue subroutine call of &${target.fullName}`);
  return code;
}

/** The callee of a call whose result is aliased. A constant then gives a cell that cannot be changed. */
export function aliasedCallee(code: Code): Code {
  if (!code.info.constant) return code;
  return new Code((site, want) => readOnlyCell(code.call(site, want, 0) as Value) as Slot as Result, code.info);
}

export const readingCallee = (code: Code): Code => code.info.forReadingBlock ?? code;
