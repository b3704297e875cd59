// The operators under `use integer`: signed 64-bit, wrapping round.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { toNumeric } from "../values/convert";
import { fromBigInt, toIV } from "../values/numbers";
import type { Numeric, Value } from "../values/value";
import { negateSlowly, powerOfNumbers } from "./arithmetic";
import { LARGE, onNumbers } from "./operands";
import { above, below, different, notAbove, notBelow, same } from "./order";
import { overloadedBinary } from "./overload";

export const isInt32 = (value: Value): value is number => typeof value === "number" && (value | 0) === value;

export const wrapSigned = (n: bigint): Numeric => fromBigInt(BigInt.asIntN(64, n));

/** As a signed integer, which is a `number` if it is small. */
export function truncate(n: Numeric): Numeric {
  return typeof n === "number" && Math.abs(n) < LARGE ? Math.trunc(n) + 0 : fromBigInt(toIV(n));
}

/** The slow path of an operator, from what it does to small integers and to large ones. */
/* @__NO_SIDE_EFFECTS__ */
function wrapping(
  small: (x: number, y: number) => number,
  large: (x: bigint, y: bigint) => bigint,
  byZero?: string,
): (a: Numeric, b: Numeric, site: Site) => Numeric {
  return (a, b, site) => {
    if (typeof a === "bigint" && typeof b === "bigint" && !byZero) return wrapSigned(large(a, b));
    const x = truncate(a);
    const y = truncate(b);
    if (y === 0 && byZero) die(site, byZero);
    const result = typeof x === "number" && typeof y === "number" ? small(x, y) : LARGE;
    return Math.abs(result) < LARGE ? result + 0 : wrapSigned(large(BigInt(x), BigInt(y)));
  };
}

const sum = wrapping(
  (x, y) => x + y,
  (x, y) => x + y,
);
const difference = wrapping(
  (x, y) => x - y,
  (x, y) => x - y,
);
const product = wrapping(
  (x, y) => x * y,
  (x, y) => x * y,
);
const quotient = wrapping(
  (x, y) => Math.trunc(x / y),
  (x, y) => x / y,
  "Illegal division by zero",
);
const remainder = wrapping(
  (x, y) => x % y,
  (x, y) => x % y,
  "Illegal modulus zero",
);

export const integerAdd = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a + b : onNumbers("+", sum, a, b, site);

export const integerSubtract = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a - b : onNumbers("-", difference, a, b, site);

export const integerMultiply = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) && Math.abs(a * b) < 1e15 ? a * b + 0 : onNumbers("*", product, a, b, site);

export const integerDivide = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) && b > 0 ? (a / b) | 0 : onNumbers("/", quotient, a, b, site);

export const integerModulo = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) && b > 0 ? (a % b) | 0 : onNumbers("%", remainder, a, b, site);

export const integerPower = (a: Value, b: Value, site: Site): Value => onNumbers("**", powerOfNumbers, a, b, site);

export const integerNegate = (a: Value, site: Site): Value =>
  isInt32(a) ? 0 - a : negateSlowly(a, site, (n) => wrapSigned(-toIV(n)));

function onIntegers(operator: string, read: (order: number) => Value, a: Value, b: Value, site: Site): Value {
  const outcome = overloadedBinary(operator, a, b, site);
  if (outcome) return outcome.value;
  const y = truncate(toNumeric(b, site, 1));
  const x = truncate(toNumeric(a, site, 0));
  return read(x < y ? -1 : x > y ? 1 : 0);
}

export const integerCompare = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? Math.sign(a - b) : onIntegers("<=>", Number, a, b, site);

export const integerLess = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a < b : onIntegers("<", below, a, b, site);

export const integerGreater = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a > b : onIntegers(">", above, a, b, site);

export const integerAtMost = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a <= b : onIntegers("<=", notAbove, a, b, site);

export const integerAtLeast = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a >= b : onIntegers(">=", notBelow, a, b, site);

export const integerEqual = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a === b : onIntegers("==", same, a, b, site);

export const integerNotEqual = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a !== b : onIntegers("!=", different, a, b, site);
