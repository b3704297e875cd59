// Making variables, and the operations on whole ones that compiled code needs.
import { counting, freeTemporaries, mortal, temporariesMark } from "../lifetimes/counts";
import { isFreed } from "../lifetimes/destroy";
import { newArray, PerlArray } from "../values/array";
import { toInteger } from "../values/convert";
import { newHash, PerlHash } from "../values/hash";
import { Accessor } from "../values/magic";
import { Referent } from "../values/referent";
import { Lvalue, newScalar, referenceTo, Scalar, ScalarRef } from "../values/scalar";
import type { Field, Shape } from "../values/shape";
import { charsOf, Text, VersionString } from "../values/text";
import type { PerlString, Slot, Value } from "../values/value";
import { Code } from "./code";
import { arrayOf, globOf, hashOf, isArray, isHash, scalarOf } from "./dereference";
import { die } from "./errors";
import { Glob, GlobSlots, newGlob } from "./glob";
import { GlobAlias, globCell } from "./glob-assignment";
import { Hint } from "./hints";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { StashMagic } from "./stash";
import { warnIf } from "./warnings";

// Unlike temporaries, these have no owner until their scope takes them.
export const scalarVariable = (value?: Value): Scalar => new Scalar(value);
export const arrayVariable = (values?: Value[]): PerlArray => new PerlArray(values);
export const hashVariable = (): PerlHash => new PerlHash();

export const recordVariable = (shape: Shape, values: Value[]): PerlHash => new PerlHash(shape, values);

export const globNamed = (name: string): Glob => perl.glob(name);
export const newScalarReference = (): ScalarRef => referenceTo(newScalar());
export const newHandleGlob = (site: Site, name: string): Glob => newGlob(perl.stash(site.hints.package), name);
export const versionString = (string: PerlString, literal: string): Value => new VersionString(string, literal);

/** The array that a variable refers to, which springs into being if the variable is undefined. */
export function arrayIn(slot: Slot, site: Site): PerlArray {
  if (isArray(slot)) return arrayOf(slot, site);
  return arrayOf((slot instanceof Scalar ? slot.get() : slot) ?? vivify(slot, newArray(), site), site);
}

export function hashIn(slot: Slot, site: Site): PerlHash {
  if (isHash(slot)) return hashOf(slot, site);
  return hashOf((slot instanceof Scalar ? slot.get() : slot) ?? vivify(slot, newHash(), site), site);
}

export const fieldOf = (value: Value, field: Field, site: Site): Value => hashOf(value, site).get(field, site);
export const fieldIn = (slot: Slot, field: Field, site: Site): Value => hashIn(slot, site).get(field, site);

/** What a call gave. Only the variable from an lvalue sub can have something spring into being. */
export function referenceIn(result: Slot, of: "array" | "hash", site: Site): Value {
  if (typeof result !== "object" || !(result instanceof Scalar)) return result;
  return result.get() ?? vivify(result, of === "array" ? newArray() : newHash(), site);
}

function vivify(slot: Slot, container: Referent, site: Site): Value {
  if (!(slot instanceof Scalar)) return container;
  slot.set(container, site);
  return slot.get();
}

/** `$$name` for `defined`, which creates no variable. */
export function peekScalar(reference: Value, site: Site): Value {
  if (reference === undefined) return undefined;
  const name = typeof reference === "string" || reference instanceof Text ? charsOf(reference) : "";
  // Punctuation variables and captures come into being, with their magic, on first mention.
  const isOrdinary = /^(?!\d+$).*[\w\x80-\uffff]{2}/s.test(name) && !(site.hints.bits & Hint.strictRefs);
  return (isOrdinary ? perl.findGlob(name, site.hints.package)?.scalar : scalarOf(reference, site))?.get();
}

export function globToLocalize(value: Value, site: Site): Glob {
  if (value instanceof Referent && !(value instanceof Glob)) die(site, "Can't localize through a reference");
  return globOf(value, site);
}

/** An entry of a stash is the glob itself. */
export const referenceToElement = (cell: Scalar): Referent =>
  cell.magic instanceof GlobAlias ? cell.magic.glob : referenceTo(cell);

export function lastIndexCell(array: PerlArray, site: Site): Scalar {
  const write = (value: Value, where: Site = site): void => {
    if (isFreed(array)) warnIf(where, "misc", "Attempt to set length of freed array");
    else array.resize(toInteger(value, where) + 1, where);
  };
  return newScalar(undefined, new Accessor(() => (isFreed(array) ? undefined : array.length - 1), write));
}

/** Assigning to `keys` only tells perl how much room to make. */
export function keysCell(container: PerlArray | PerlHash): Scalar {
  return newScalar(
    undefined,
    new Lvalue(
      () => container.countKeys(),
      () => undefined,
    ),
  );
}

export function undefine(referent: Referent | undefined, site: Site): undefined {
  if (referent instanceof PerlArray && referent.magic) referent.magic.undefine(site);
  else if (referent instanceof PerlHash && referent.magic instanceof StashMagic) referent.magic.undefine(site);
  else if (referent instanceof PerlHash && counting && !referent.magic) emptyGradually(referent, site);
  else if (referent instanceof PerlArray || referent instanceof PerlHash) referent.assign([], site);
  else if (referent instanceof Glob) referent.share(mortal(new GlobSlots()));
  else if (referent instanceof Code) undefineSub(referent, site);
  return undefined;
}

/** A destructor sees the entries that are left, and any that it adds go too. */
function emptyGradually(hash: PerlHash, site: Site): void {
  mortal(hash);
  while (hash.size > 0) {
    for (const key of hash.keys()) {
      const mark = temporariesMark();
      hash.delete(key);
      freeTemporaries(mark);
    }
  }
  hash.assign([], site);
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
  if (sigil === "$" && reference instanceof Glob) return globCell(reference, site);
  const expected = REFERENT_NAMES[sigil];
  return sigil !== "$" && expected.endsWith(reference.type)
    ? reference
    : die(site, `Assigned value is not ${expected} reference`);
}

export const aliasedScalars = (references: Value[], site: Site): Slot[] =>
  references.map((reference) => aliasedReferent(reference, "$", site));

/** `\@a[0, 1] = ...`, which takes its references off the front of the list. */
export function bindSlice(keys: Value[], container: PerlArray | PerlHash, site: Site, references: Value[]): void {
  for (const key of keys) {
    const cell = aliasedReferent(references.shift(), "$", site) as Scalar;
    if (container instanceof PerlArray) container.bind(toInteger(key, site), cell, site);
    else container.bind(key, cell, site);
  }
}

/** Dies of something that the compiler saw coming. */
export function fail(site: Site, message: string): never {
  die(site, message);
}
