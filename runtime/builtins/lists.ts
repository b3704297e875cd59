// `reverse` and `splice`.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { visibleString } from "../operators/comparison";
import { join } from "../text/join";
import { scratch, SCRATCH_SIZE, scratchString } from "../text/scratch";
import { fromUnits } from "../text/units";
import type { PerlArray } from "../values/array";
import { toInteger } from "../values/convert";
import { charsOf, flaggedIf, Text } from "../values/text";
import { listOrLast, type PerlString, type Result, type Value, type Want } from "../values/value";
import { TiedArray } from "./tie/array";

export function reverseString(site: Site, values: Value[]): PerlString {
  const string = visibleString(values.length === 1 ? values[0] : join(site, "", values), site, 0);
  const chars = charsOf(string);
  if (string instanceof Text && string.astral) return new Text(Array.from(chars).reverse().join(""), true);
  if (typeof string === "string" && chars.length <= SCRATCH_SIZE) {
    for (let i = 0; i < chars.length; i++) scratch[i] = chars.charCodeAt(chars.length - 1 - i);
    return scratchString(chars.length);
  }
  const units = new Array<number>(chars.length);
  for (let i = 0; i < chars.length; i++) units[i] = chars.charCodeAt(chars.length - 1 - i);
  return flaggedIf(string instanceof Text, fromUnits(units));
}

/** Removes the elements that do not exist. */
export function closeGaps(array: PerlArray): void {
  if (array.magic || !array.items.includes(undefined, array.head)) return;
  // `filter` passes over holes.
  array.items = array.items.slice(array.head).filter(() => true);
  array.head = 0;
}

export function reverseArray(array: PerlArray, site: Site): void {
  if (!array.magic) {
    array.items = array.items.slice(array.head).reverse();
    array.head = 0;
    return;
  }
  const take = (index: number): Value[] => (array.exists(index, site) ? [array.fetch(index, site)] : []);
  const put = (index: number, taken: Value[]): Value =>
    taken.length > 0 ? array.store(index, taken[0], site) : array.delete(index, site);
  if (array.magic instanceof TiedArray && array.magic.tie.can("EXISTS") && array.magic.tie.can("DELETE")) {
    for (let low = 0, high = array.length - 1; low < high; low++, high--) {
      const [first, last] = [take(low), take(high)];
      put(low, last);
      put(high, first);
    }
  } else {
    array.assign(array.values().reverse(), site);
  }
}

/** `args` is the offset, the length and the replacement, as many as were written. */
export function splice(site: Site, want: Want, array: PerlArray, args: Value[]): Result {
  if (array.magic instanceof TiedArray) return array.magic.tie.call("SPLICE", site, want, args);
  const size = array.length;
  const offset = args.length > 0 ? toInteger(args[0], site, 1) : 0;
  let start = offset < 0 ? offset + size : offset;
  if (start < 0) die(site, `Modification of non-creatable array value attempted, subscript ${offset}`);
  let length = args.length < 2 || args[1] === undefined ? size : toInteger(args[1], site, 2);
  if (length < 0) length += size - start;
  if (start > size) {
    if (args.length > 1) warnIf(site, "misc", "splice() offset past end of array");
    start = size;
  }
  return listOrLast(want, array.splice(start, Math.max(0, Math.min(length, size - start)), args.slice(2), site));
}
