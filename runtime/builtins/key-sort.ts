// Sorting by keys, for blocks such as `{ $a->{age} <=> $b->{age} or $a->{name} cmp $b->{name} }`.
// Each key is worked out once for an item rather than once for a comparison, and a later key only to break a tie.
import type { Site } from "../core/site";
import { isInt32 } from "../operators/integer";
import { looksLikeNumber, parseNumber } from "../values/numbers";
import { Text } from "../values/text";
import type { Value } from "../values/value";
import { mergeSort } from "./merge-sort";
import { ENOUGH_FOR_RADIX, radixOrder } from "./radix-sort";
import { sortInline } from "./sort";

export type SortKey = readonly [keyOf: (item: Value) => Value, numeric: boolean, descending: boolean];
type Block = (a: Value, b: Value) => Value;

/** Fewer items than this are not worth the columns. */
const FEW = 12;

/** `block` is the whole comparator, for whatever could warn or be overloaded. */
export function sortByKeys(site: Site, items: Value[], block: Block, keys: SortKey[], level = 0): Value[] {
  const [keyOf, numeric, descending] = keys[level];
  const column = items.length < FEW ? undefined : plainColumn(items, keyOf, numeric);
  if (!column) return sortInline(site, items, block);
  const order = orderOfColumn(column, descending);
  const ties = level + 1 < keys.length ? runsOfTies(column, order) : [];
  const sorted: Value[] = column;
  for (let i = 0; i < sorted.length; i++) sorted[i] = items[order[i]];
  for (const [start, end] of ties) {
    const tied = sortByKeys(site, sorted.slice(start, end), block, keys, level + 1);
    for (let i = 0; i < tied.length; i++) sorted[start + i] = tied[i];
  }
  return sorted;
}

function runsOfTies(column: (number | string)[], order: ArrayLike<number>): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && column[order[end]] === column[order[start]]) end++;
    if (end - start > 1) runs.push([start, end]);
  }
  return runs;
}

/** The keys, if JavaScript's own comparisons order them as perl would. */
function plainColumn(items: Value[], keyOf: SortKey[0], numeric: boolean): (number | string)[] | undefined {
  const column = new Array<number | string>(items.length);
  for (let i = 0; i < column.length; i++) {
    let key = keyOf(items[i]);
    if (numeric && typeof key === "string" && looksLikeNumber(key)) key = parseNumber(key);
    if (!numeric && key instanceof Text && !key.astral) key = key.chars;
    if (numeric ? typeof key !== "number" || Number.isNaN(key) : typeof key !== "string") return undefined;
    column[i] = key as number | string;
  }
  return column;
}

function orderOfColumn(column: (number | string)[], descending: boolean): ArrayLike<number> {
  if (column.length >= ENOUGH_FOR_RADIX && column.every(isInt32)) return radixOrder(column, descending);
  const positions = new Array<number>(column.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  return mergeSort(
    positions,
    descending ? (a, b) => (column[a] < column[b] ? 1 : 0) : (a, b) => (column[a] > column[b] ? 1 : 0),
  );
}
