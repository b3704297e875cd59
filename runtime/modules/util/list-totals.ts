// The functions of List::Util that reduce a list to a sum or an extreme.
import { argumentList } from "../../core/calls";
import type { Site } from "../../core/site";
import { add, multiply } from "../../operators/arithmetic";
import { orderOfStrings } from "../../operators/comparison";
import { overloadedBinary } from "../../operators/overload";
import { isTrue, stringify, toNumber, toNumeric } from "../../values/convert";
import { IV_MAX } from "../../values/numbers";
import { Referent } from "../../values/referent";
import { valuesOf } from "../../values/scalar";
import type { Value } from "../../values/value";
import { type PackageBuilder, subroutineEntry } from "../module";

const isObject = (value: Value): boolean => value instanceof Referent && value.blessed !== undefined;

/** Past the signed integers, the total goes on as a float. */
function accumulate(items: Value[], operator: typeof add, caller: Site): Value {
  const site = subroutineEntry(caller);
  let total = isObject(items[0]) ? items[0] : toNumeric(items[0], site);
  for (let i = 1; i < items.length; i++) {
    total = operator(total, items[i], site);
    if (typeof total === "bigint" && total > IV_MAX) total = Number(total);
  }
  return total;
}

/** Whether `item` takes the place of `best`. A tie goes to the later item for `max`, and the earlier for `min`. */
function replaces(item: Value, best: Value, greatest: boolean, site: Site): boolean {
  const outcome = isObject(item) || isObject(best) ? overloadedBinary(">", best, item, site) : undefined;
  return (outcome ? isTrue(outcome.value) : toNumber(item, site) < toNumber(best)) !== greatest;
}

function extreme(items: Value[], greatest: boolean, caller: Site): Value {
  let best = items[0];
  if (items.length > 0 && typeof best !== "number" && !isObject(best)) toNumber(best, subroutineEntry(caller));
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    const plain = typeof item === "number" && typeof best === "number";
    if (plain ? item < (best as number) !== greatest : replaces(item, best, greatest, subroutineEntry(caller)))
      best = item;
  }
  return best;
}

function extremeString(items: Value[], sign: number, caller: Site): Value {
  const site = subroutineEntry(caller);
  let best = items[0];
  for (let i = 1; i < items.length; i++)
    if (sign * orderOfStrings(stringify(items[i], site), stringify(best, site)) > 0) best = items[i];
  return best;
}

export function installTotals(util: PackageBuilder): void {
  util.sub("sum", (site, _want, items) => (items.length === 0 ? undefined : accumulate(items, add, site)), "@");
  util.sub("sum0", (site, _want, items) => (items.length === 0 ? 0 : accumulate(items, add, site)), "@");
  util.sub("product", (site, _want, items) => (items.length === 0 ? 1 : accumulate(items, multiply, site)), "@");
  util.sub("minstr", (site, _want, items) => extremeString(items, -1, site), "@");
  util.sub("maxstr", (site, _want, items) => extremeString(items, 1, site), "@");
  for (const greatest of [false, true]) {
    util.directSub(
      greatest ? "max" : "min",
      (site, _want, count, a, b, c, d, all) => {
        if (count === 2 && typeof a === "number" && typeof b === "number") return a < b === greatest ? b : a;
        return extreme(valuesOf(argumentList(count, a, b, c, d, all)), greatest, site);
      },
      "@",
    );
  }
}
