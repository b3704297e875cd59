// What the slow paths of the numeric operators share.
import type { Site } from "../core/site";
import { toNumeric } from "../values/convert";
import type { Numeric, Value } from "../values/value";
import { overloadedBinary } from "./overload";

/** From here up a `number` is a float, and an integer is a `bigint`. */
export const LARGE = 1e15;

/** Whether perl would do integer arithmetic on it. A float counts as long as it is whole and has lost no digit. */
export const isExact = (n: Numeric): boolean => typeof n === "bigint" || Number.isSafeInteger(n);

const isNumeric = (value: Value): value is Numeric => typeof value === "number" || typeof value === "bigint";

/** The left side of `+=` and its kin may be undefined without a warning. */
export const startingValue = (a: Value, site: Site): Value => (a === undefined && site.assigns ? 0 : a);

/** Tries overloading, then computes with both operands as numbers. Perl converts, and so warns of, the right first. */
export function onNumbers(
  operator: string,
  compute: (x: Numeric, y: Numeric, site: Site) => Value,
  a: Value,
  b: Value,
  site: Site,
): Value {
  if (isNumeric(a) && isNumeric(b)) return compute(a, b, site);
  if (typeof a === "object" || typeof b === "object") {
    const outcome = overloadedBinary(operator, a, b, site);
    if (outcome) return outcome.value;
    if (typeof a === "object") a = toNumeric(a, site, 0);
  }
  const y = toNumeric(b, site, 1);
  return compute(toNumeric(operator === "+" || operator === "-" ? startingValue(a, site) : a, site, 0), y, site);
}
