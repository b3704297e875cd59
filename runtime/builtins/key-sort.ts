// Sorting by keys, for blocks such as `{ $a->{age} <=> $b->{age} or $a->{name} cmp $b->{name} }`.
// Each key is worked out once for an item rather than once for a comparison, and a later key only to break a tie.
import type { Site } from "../core/site";
import { isInt32 } from "../operators/integer";
import { looksLikeNumber, parseNumber } from "../values/numbers";
import { Text } from "../values/text";
import type { Value } from "../values/value";
import { mergeSort } from "./merge-sort";
import { sortInline } from "./sort";

export type SortKey = readonly [keyOf: (item: Value) => Value, numeric: boolean, descending: boolean];
type Block = (a: Value, b: Value) => Value;

/** Fewer items than this are not worth the columns. */
const FEW = 12;
/** A 32-bit key and a position below this share one float. */
const POSITIONS = 2 ** 21;

/** `block` is the whole comparator, for whatever could warn or be overloaded. */
export function sortByKeys(site: Site, items: Value[], block: Block, keys: SortKey[], level = 0): Value[] {
  const [keyOf, numeric, descending] = keys[level];
  const column = items.length < FEW ? undefined : plainColumn(items, keyOf, numeric);
  if (!column) return sortInline(site, items, block);
  const order = orderOfColumn(column, descending);
  const sorted = order.map((position) => items[position]);
  if (level + 1 === keys.length) return sorted;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && column[order[end]] === column[order[start]]) end++;
    if (end - start === 1) continue;
    const tied = sortByKeys(site, sorted.slice(start, end), block, keys, level + 1);
    for (let i = 0; i < tied.length; i++) sorted[start + i] = tied[i];
  }
  return sorted;
}

/** The keys, if JavaScript's own comparisons order them as perl would. */
function plainColumn(items: Value[], keyOf: SortKey[0], numeric: boolean): (number | string)[] | undefined {
  const column: (number | string)[] = [];
  for (const item of items) {
    let key = keyOf(item);
    if (numeric && typeof key === "string" && looksLikeNumber(key)) key = parseNumber(key);
    if (!numeric && key instanceof Text && !key.astral) key = key.chars;
    if (numeric ? typeof key !== "number" || Number.isNaN(key) : typeof key !== "string") return undefined;
    column.push(key as number | string);
  }
  return column;
}

function orderOfColumn(column: (number | string)[], descending: boolean): number[] {
  const positions = column.map((_, position) => position);
  const sign = descending ? -1 : 1;
  if (column.length > POSITIONS || !column.every(isInt32))
    return mergeSort(
      positions,
      descending ? (a, b) => (column[a] < column[b] ? 1 : 0) : (a, b) => (column[a] > column[b] ? 1 : 0),
    );
  const packed = new Float64Array(column.length);
  for (let i = 0; i < packed.length; i++) packed[i] = sign * column[i] * POSITIONS + i;
  packed.sort();
  for (let i = 0; i < packed.length; i++) positions[i] = packed[i] & (POSITIONS - 1);
  return positions;
}
