// Comparing numbers and strings.
import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { encodeUtf8 } from "../text/utf8";
import { stringify } from "../values/convert";
import { charsOf, codeOfChar, Text } from "../values/text";
import type { Numeric, PerlString, Value } from "../values/value";
import { onNumbers } from "./operands";
import { above, below, different, notAbove, notBelow, same } from "./order";
import { overloadedBinary } from "./overload";

/** Perl compares an integer with a float as two floats, where JavaScript would compare them exactly. */
const beside = (n: Numeric, other: Numeric): Numeric => (typeof other === "number" ? Number(n) : n);

/** NaN if either is. */
function orderOfNumbers(a: Numeric, b: Numeric): number {
  const x = beside(a, b);
  const y = beside(b, a);
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : NaN;
}

const isLess = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) < 0;
const isGreater = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) > 0;
const isAtMost = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) <= 0;
const isAtLeast = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) >= 0;
const isEqual = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) === 0;
const isUnequal = (x: Numeric, y: Numeric): boolean => orderOfNumbers(x, y) !== 0;

function orderOrUndef(x: Numeric, y: Numeric): Value {
  const order = orderOfNumbers(x, y);
  return Number.isNaN(order) ? undefined : order;
}

export const lessThan = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a < b : onNumbers("<", isLess, a, b, site);

export const greaterThan = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a > b : onNumbers(">", isGreater, a, b, site);

export const atMost = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a <= b : onNumbers("<=", isAtMost, a, b, site);

export const atLeast = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a >= b : onNumbers(">=", isAtLeast, a, b, site);

export const equal = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a === b : onNumbers("==", isEqual, a, b, site);

export const notEqual = (a: Value, b: Value, site: Site): Value =>
  typeof a === "number" && typeof b === "number" ? a !== b : onNumbers("!=", isUnequal, a, b, site);

export function compare(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined;
  return onNumbers("<=>", orderOrUndef, a, b, site);
}

/** A string as the operators see it: under `use bytes`, its encoding. */
export function visibleString(value: Value, site: Site, operand?: number): PerlString {
  const string = stringify(value, site, operand);
  return string instanceof Text && site.hints.bits & Hint.bytes ? encodeUtf8(string.chars) : string;
}

export function orderOfStrings(a: PerlString, b: PerlString): number {
  const x = charsOf(a);
  const y = charsOf(b);
  if (x === y) return 0;
  if (typeof a === "string" || typeof b === "string" || !(a.astral || b.astral)) return x < y ? -1 : 1;
  // In UTF-16 an astral character sorts below U+E000.
  let at = 0;
  while (x.codePointAt(at) === y.codePointAt(at)) at++;
  return codeOfChar(x.codePointAt(at) ?? -1) < codeOfChar(y.codePointAt(at) ?? -1) ? -1 : 1;
}

function onStrings(operator: string, read: (order: number) => Value, a: Value, b: Value, site: Site): Value {
  if (typeof a === "object" || typeof b === "object") {
    const outcome = overloadedBinary(operator, a, b, site);
    if (outcome) return outcome.value;
  }
  return read(orderOfStrings(visibleString(a, site, 0), visibleString(b, site, 1)));
}

export const stringLess = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a < b : onStrings("lt", below, a, b, site);

export const stringGreater = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a > b : onStrings("gt", above, a, b, site);

export const stringAtMost = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a <= b : onStrings("le", notAbove, a, b, site);

export const stringAtLeast = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a >= b : onStrings("ge", notBelow, a, b, site);

export const stringEqual = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a === b : onStrings("eq", same, a, b, site);

export const stringNotEqual = (a: Value, b: Value, site: Site): Value =>
  typeof a === "string" && typeof b === "string" ? a !== b : onStrings("ne", different, a, b, site);

export function stringCompare(a: Value, b: Value, site: Site): Value {
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : a === b ? 0 : 1;
  return onStrings("cmp", Number, a, b, site);
}
