// Making variables, and the operations on whole ones that compiled code needs.
import { mortal } from "../lifetimes/counts";
import { newArray, PerlArray } from "../values/array";
import { toInteger } from "../values/convert";
import { newHash, PerlHash } from "../values/hash";
import { Accessor } from "../values/magic";
import { Referent } from "../values/referent";
import { Lvalue, newScalar, referenceTo, Scalar, ScalarRef } from "../values/scalar";
import { VersionString } from "../values/text";
import type { PerlString, Slot, Value } from "../values/value";
import { Code } from "./code";
import { arrayOf, globOf, hashOf, scalarOf } from "./dereference";
import { die } from "./errors";
import { Glob, GlobSlots, globValue, newGlob } from "./glob";
import { assignGlob } from "./glob-assignment";
import { Hint } from "./hints";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { warnIf } from "./warnings";

// Unlike temporaries, these have no owner until their scope takes them.
export const scalarVariable = (value?: Value): Scalar => new Scalar(value);
export const arrayVariable = (values?: Value[]): PerlArray => new PerlArray(values);
export const hashVariable = (): PerlHash => new PerlHash();

export function hashFrom(pairs: Value[], site: Site): PerlHash {
  const hash = new PerlHash();
  hash.storePairs(pairs, site);
  return hash;
}

export const globNamed = (name: string): Glob => perl.glob(name);
export const newScalarReference = (): ScalarRef => referenceTo(newScalar());
export const newHandleGlob = (site: Site, name: string): Glob => newGlob(perl.stash(site.hints.package), name);
export const versionString = (string: PerlString, literal: string): Value => new VersionString(string, literal);

/** The value comes first, because working it out may change which cell a global is. */
export const assignCell = (value: Value, cell: Scalar, site: Site): Value => cell.set(value, site);

/** The array that a variable refers to, which springs into being if the variable is undefined. */
export function arrayIn(slot: Slot, site: Site): PerlArray {
  return arrayOf((slot instanceof Scalar ? slot.get() : slot) ?? vivify(slot, newArray(), site), site);
}

export function hashIn(slot: Slot, site: Site): PerlHash {
  return hashOf((slot instanceof Scalar ? slot.get() : slot) ?? vivify(slot, newHash(), site), site);
}

function vivify(slot: Slot, container: Referent, site: Site): Value {
  if (!(slot instanceof Scalar)) return container;
  slot.set(container, site);
  return slot.get();
}

/** `$$name` for `defined`, which creates no variable. */
export function peekScalar(reference: Value, site: Site): Value {
  const isName = typeof reference === "string" && !(site.hints.bits & Hint.strictRefs) && /\w\w/.test(reference);
  return (isName && !/^\d+$/.test(reference) ? perl.findGlob(reference, site.hints.package)?.scalar : scalarOf(reference, site))?.get();
}

export function globToLocalize(value: Value, site: Site): Glob {
  if (value instanceof Referent && !(value instanceof Glob)) die(site, "Can't localize through a reference");
  return globOf(value, site);
}

export function globCell(glob: Glob, site: Site): Scalar {
  return newScalar(undefined, new Accessor(() => globValue(glob), (value) => assignGlob(glob, value, site)));
}

export function lastIndexCell(array: PerlArray, site: Site): Scalar {
  return newScalar(undefined, new Accessor(() => array.length - 1, (value) => array.resize(toInteger(value, site) + 1, site)));
}

/** Assigning to `keys` only tells perl how much room to make. */
export function keysCell(container: PerlArray | PerlHash): Scalar {
  return newScalar(undefined, new Lvalue(() => container.countKeys(), () => undefined));
}

export function undefine(referent: Referent | undefined, site: Site): undefined {
  if (referent instanceof PerlArray && referent.magic) referent.magic.undefine(site);
  else if (referent instanceof PerlArray || referent instanceof PerlHash) referent.assign([], site);
  else if (referent instanceof Glob) referent.share(mortal(new GlobSlots()));
  else if (referent instanceof Code) undefineSub(referent, site);
  return undefined;
}

function undefineSub(code: Code, site: Site): void {
  if (code.depth > 0) die(site, "Can't undef active subroutine");
  const name = code.info.name === "__ANON__" ? "(anonymous)" : code.info.name;
  if (code.info.constant) warnIf(site, "misc", `Constant subroutine ${name} undefined`);
  code.undefine();
}

const REFERENT_NAMES: Record<string, string> = { $: "a SCALAR", "@": "an ARRAY", "%": "a HASH", "&": "a CODE" };

/** What `\$x = ...` makes the variable another name for. */
export function aliasedReferent(reference: Value, sigil: string, site: Site): Scalar | Referent {
  if (!(reference instanceof Referent)) die(site, "Assigned value is not a reference");
  if (sigil === "$" && reference instanceof ScalarRef) return reference.target;
  const expected = REFERENT_NAMES[sigil];
  return sigil !== "$" && expected.endsWith(reference.type) ? reference : die(site, `Assigned value is not ${expected} reference`);
}

export const aliasedScalars = (references: Value[], site: Site): Slot[] => references.map((reference) => aliasedReferent(reference, "$", site));

/** Dies of something that the compiler saw coming. */
export function fail(site: Site, message: string): never {
  die(site, message);
}
