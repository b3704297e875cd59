// What a serialiser needs to see of a data structure without changing it.
import type { Code } from "../../core/code";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { orderOfStrings } from "../../operators/comparison";
import type { PerlArray } from "../../values/array";
import { stringify, toChars } from "../../values/convert";
import type { PerlHash } from "../../values/hash";
import { canonical } from "../../values/hash-keys";
import { type PerlString, SCALAR, type Slot, type Value } from "../../values/value";

/** The element's cell if it has one, and so may be shared. Otherwise its value. */
export const elementSlot = (array: PerlArray, index: number, site: Site): Slot =>
  array.magic ? array.fetch(index, site) : array.items[array.head + index];

export function entrySlot(hash: PerlHash, key: Value, site: Site): Slot {
  if (hash.magic) return hash.fetch(key, site);
  const at = hash.shape.find(canonical(toChars(key)));
  return at < 0 ? undefined : hash.slots[at];
}

export function sortedKeys(hash: PerlHash, site: Site): Value[] {
  return hash.keys(site).sort((a, b) => orderOfStrings(stringify(a), stringify(b)));
}

export function deparse(code: Code, site: Site): PerlString {
  loadModule("B::Deparse", site);
  const deparser = callMethod("B::Deparse", "new", site, SCALAR) as Value;
  return stringify(callMethod(deparser, "coderef2text", site, SCALAR, [code]) as Value);
}
