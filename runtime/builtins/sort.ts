// `sort`. Every form takes over its list, whose items are cells where the result may be aliased.
import { standInFor } from "../core/calls";
import type { Code } from "../core/code";
import { namedCode } from "../core/dereference";
import { die } from "../core/errors";
import { Glob, GlobValue } from "../core/glob";
import { Hint } from "../core/hints";
import { perl } from "../core/interpreter";
import { saveScalar, scopeMark, unwind } from "../core/scope";
import { sealed, type Site } from "../core/site";
import { warnUninitialized } from "../core/warnings";
import { counting, mortal } from "../lifetimes/counts";
import { compare, stringCompare, visibleString } from "../operators/comparison";
import { integerCompare, isInt32 } from "../operators/integer";
import { tableOf } from "../operators/overload-table";
import { PerlArray } from "../values/array";
import { toChars, toNumber, toNumeric } from "../values/convert";
import { Referent } from "../values/referent";
import { newScalar, Scalar, valueOf } from "../values/scalar";
import { SCALAR, type Slot, type Value } from "../values/value";
import { mergeSort } from "./merge-sort";
import { ENOUGH_FOR_RADIX, radixOrder } from "./radix-sort";

/** For fewer items than this, JavaScript's own sorts cost more to start than they save. */
const FEW = 24;

/** A comparator's result as perl reads it: an integer. */
function orderOf(result: Value, site: Site): number {
  if (typeof result === "number") return result >= 1 ? 1 : result <= -1 ? -1 : 0;
  if (result === undefined) warnUninitialized(site, undefined, "sort");
  return Math.trunc(toNumber(result ?? 0, site));
}

/** Converts each item once, so that each warns once, and sorts by the converted keys. */
function sortByKey(
  items: Slot[],
  descending: boolean,
  convert: (value: Value, site: Site, operand: number) => Value,
  order: (a: Value, b: Value, site: Site) => Value,
  site: Site,
): Slot[] {
  const keys = items.map(valueOf).map((value, index) => (tableOf(value) ? value : convert(value, site, index)));
  const sign = descending ? -1 : 1;
  const places = mergeSort([...keys.keys()], (a, b) => sign * orderOf(order(keys[a], keys[b], site), site));
  return places.map((place) => items[place]);
}

/** `sort LIST`, `sort { $a cmp $b } LIST` and its reverse. */
export function sortStrings(site: Site, items: Slot[], descending: boolean): Slot[] {
  if (!items.every((item) => typeof item === "string"))
    return sortByKey(items, descending, visibleString, stringCompare, site);
  if (items.length < FEW) mergeSort(items, (a, b) => (a > b ? 1 : 0));
  else items.sort();
  return descending ? items.reverse() : items;
}

/** `sort { $a <=> $b } LIST` and its reverse. */
export function sortNumbers(site: Site, items: Slot[], descending: boolean): Slot[] {
  const integers = (items as Value[]).every(isInt32);
  if (site.hints.bits & Hint.integer && !integers) return sortByKey(items, descending, toNumeric, integerCompare, site);
  if (!integers && !items.every((item) => typeof item === "number" && !Number.isNaN(item)))
    return sortByKey(items, descending, toNumeric, compare, site);
  if (items.length < FEW) return mergeSort(items as number[], descending ? (a, b) => b - a : (a, b) => a - b);
  if (integers && items.length >= ENOUGH_FOR_RADIX) {
    const order = radixOrder(items as number[], descending);
    for (let i = 0; i < order.length; i++) order[i] = items[order[i]] as number;
    for (let i = 0; i < order.length; i++) items[i] = order[i];
    return items;
  }
  const sorted = new (integers ? Int32Array : Float64Array)(items as number[]).sort();
  for (let i = 0, last = items.length - 1; i <= last; i++) items[descending ? last - i : i] = sorted[i];
  return items;
}

/** A block that only reads `$a` and `$b`, and so takes them as parameters. */
export function sortInline(site: Site, items: Value[], block: (a: Value, b: Value) => Value): Value[] {
  return mergeSort(items, (a, b) => orderOf(block(a, b), site));
}

export function sortCellsInline(site: Site, cells: Scalar[], block: (a: Value, b: Value) => Value): Scalar[] {
  return mergeSort(cells, (a, b) => orderOf(block(a.get(), b.get()), site));
}

/** Any other block, which finds its operands in the two globals. */
export function sortBlock(site: Site, items: Slot[], a: Glob, b: Glob, block: () => Value): Slot[] {
  // The block may empty the array that the items came from.
  if (counting) items.forEach(mortal);
  const mark = scopeMark();
  saveScalar(a);
  saveScalar(b);
  const first = newScalar();
  const second = newScalar();
  mergeSort(items, (x, y) => {
    bindOperand(a, x, first);
    bindOperand(b, y, second);
    return orderOf(block(), site);
  });
  unwind(mark);
  return items;
}

function bindOperand(glob: Glob, item: Slot, spare: Scalar): void {
  if (item instanceof Scalar) return glob.bindScalar(item);
  spare.store(item);
  if (glob.scalar !== spare) glob.bindScalar(spare);
}

/** `sort NAME LIST` and `sort $sub LIST`. */
export function sortSub(from: Site, items: Slot[], a: Glob, b: Glob, comparator: Value): Slot[] {
  const site = sealed(from, "sort");
  const code = comparatorOf(comparator, site);
  if (code.info.prototype === "$$")
    return mergeSort(items, (x, y) => orderOf(code.call(site, SCALAR, 2, x, y) as Value, site));
  const none = mortal(new PerlArray());
  const call = (): Value => code.call(site, SCALAR, 0, undefined, undefined, undefined, undefined, none) as Value;
  return sortBlock(site, items, a, b, call);
}

function comparatorOf(comparator: Value, site: Site): Code {
  const glob = comparator instanceof GlobValue ? comparator.glob : comparator;
  const named = glob instanceof Referent ? glob : perl.glob(toChars(glob, site), site.hints.package);
  const code = named instanceof Glob ? named.callee : namedCode(named, site);
  if (!code) die(site, "Not a subroutine reference");
  if (code.defined) return code;
  const anonymous = code.info.name === "__ANON__";
  return (
    standInFor(code) ??
    die(site, anonymous ? "Undefined subroutine in sort" : `Undefined sort subroutine "${code.fullName}" called`)
  );
}
