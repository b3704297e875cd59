// The C half of Clone, on which many pure-Perl distributions depend.
import { blessInto } from "../../lifetimes/global";
import { isWeak, weaken } from "../../lifetimes/weak";
import { newArray, PerlArray } from "../../values/array";
import { toInteger } from "../../values/convert";
import { newHash, PerlHash } from "../../values/hash";
import type { Referent } from "../../values/referent";
import { newScalar, referenceTo, type Scalar, ScalarRef } from "../../values/scalar";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";

/** Subs, globs and patterns are shared with the original. A negative `depth` has no limit. */
function clone(root: Value, depth: number): Value {
  const copies = new Map<Referent, { copy: Referent; left: number }>();
  const weakCells: Scalar[] = [];

  function copyOf(value: Value, left: number): Value {
    if (left === 0 || !(value instanceof PerlArray || value instanceof PerlHash || value instanceof ScalarRef))
      return value;
    let copy = copies.get(value)?.copy;
    if (copy) return copy;
    copy = value instanceof PerlArray ? newArray() : value instanceof PerlHash ? newHash() : referenceTo(newScalar());
    if (value.blessed) blessInto(copy, value.blessed);
    copies.set(value, { copy, left: left - 1 });
    return copy;
  }

  function fill(to: Scalar, from: Scalar, left: number): void {
    to.set(copyOf(from.get(), left));
    if (isWeak(from)) weakCells.push(to);
  }

  const result = copyOf(root, depth);
  // The map grows as it is read, so a deep structure needs no recursion.
  for (const [from, { copy, left }] of copies) {
    if (from instanceof ScalarRef) fill((copy as ScalarRef).target, from.target, left);
    else if (from instanceof PerlArray)
      from.cells().forEach((cell, index) => fill((copy as PerlArray).cell(index), cell, left));
    else if (from instanceof PerlHash)
      for (const key of from.keys()) fill((copy as PerlHash).cell(key), from.cell(key), left);
  }
  weakCells.forEach(weaken);
  return result;
}

export default function install(): void {
  const module = new PackageBuilder("Clone");
  module.sub(
    "clone",
    (site, _want, args) =>
      args.length > 0 ? clone(args[0], toInteger(args[1] ?? -1)) : module.usage(site, "clone", "self, depth=-1"),
    "$;$",
  );
}
