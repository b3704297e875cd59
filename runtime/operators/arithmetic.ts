// Arithmetic, exact to 64 bits. Each operator is small enough for V8 to inline, with all else in a second function.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { toNumeric } from "../values/convert";
import { fromBigInt, looksLikeNumber } from "../values/numbers";
import { charsOf, flaggedIf, Text } from "../values/text";
import type { Numeric, PerlString, Value } from "../values/value";
import { isExact, LARGE, onNumbers } from "./operands";
import { overloadedUnary } from "./overload";

const TWO_TO_53 = 9007199254740992;
const TWO_TO_64 = 18446744073709551616;

export function add(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum < 1e15 && sum > -1e15) return sum;
  }
  return onNumbers("+", addNumbers, a, b, site);
}

export function addNumbers(x: Numeric, y: Numeric): Numeric {
  if (typeof x === "number" && typeof y === "number" && Math.abs(x + y) < LARGE) return x + y;
  return isExact(x) && isExact(y) ? fromBigInt(BigInt(x) + BigInt(y)) : Number(x) + Number(y);
}

export function subtract(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference < 1e15 && difference > -1e15) return difference;
  }
  return onNumbers("-", subtractNumbers, a, b, site);
}

function subtractNumbers(x: Numeric, y: Numeric): Numeric {
  if (typeof x === "number" && typeof y === "number" && Math.abs(x - y) < LARGE) return x - y;
  return isExact(x) && isExact(y) ? fromBigInt(BigInt(x) - BigInt(y)) : Number(x) - Number(y);
}

export function multiply(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product < 1e15 && product > -1e15) return product !== 0 ? product : zeroProduct(a, b);
  }
  return onNumbers("*", multiplyNumbers, a, b, site);
}

/** Integers have no negative zero: `0 * -1` is 0, while `0 * -1.5` is -0.0. */
const zeroProduct = (x: number, y: number): number => (Number.isInteger(x + y) ? 0 : x * y);

function multiplyNumbers(x: Numeric, y: Numeric): Numeric {
  if (!isExact(x) || !isExact(y)) return Number(x) * Number(y);
  if (typeof x === "number" && typeof y === "number" && Math.abs(x * y) < LARGE) return x * y + 0;
  return fromBigInt(BigInt(x) * BigInt(y));
}

export function divide(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return a / b;
  return onNumbers("/", divideNumbers, a, b, site);
}

function divideNumbers(x: Numeric, y: Numeric, site: Site): Numeric {
  if (y === 0) die(site, "Illegal division by zero");
  // Perl divides integers only where a float could not hold the dividend.
  if (typeof x === "bigint" && (x > TWO_TO_53 || x < -TWO_TO_53) && isExact(y) && x % BigInt(y) === 0n) {
    return fromBigInt(x / BigInt(y));
  }
  return Number(x) / Number(y);
}

export function modulo(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b && a >= 0 && b > 0) {
    return ((a | 0) % (b | 0)) | 0;
  }
  return moduloSlowly(a, b, site);
}

function moduloSlowly(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && typeof b === "number" && b >= 1 && b < LARGE && Math.abs(a) < LARGE) {
    // Below 1e15 the quotient rounds to the right side of every integer, and this is far faster than `%` on floats.
    const x = Math.trunc(a);
    const y = Math.trunc(b);
    return x - Math.floor(x / y) * y;
  }
  return onNumbers("%", moduloNumbers, a, b, site);
}

/** The result has the sign of the right operand. */
function moduloNumbers(x: Numeric, y: Numeric, site: Site): Numeric {
  const fits = (n: Numeric): boolean => typeof n === "bigint" || Math.abs(n) < TWO_TO_64;
  if (fits(x) && fits(y)) {
    const divisor = typeof y === "bigint" ? y : BigInt(Math.trunc(y));
    if (divisor === 0n) die(site, "Illegal modulus zero");
    const rest = (typeof x === "bigint" ? x : BigInt(Math.trunc(x))) % divisor;
    return fromBigInt(rest !== 0n && rest < 0n !== divisor < 0n ? rest + divisor : rest);
  }
  const divisor = fits(y) ? Math.round(Number(y)) : Number(y);
  if (divisor === 0) die(site, "Illegal modulus zero");
  const rest = Number(x) % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest + 0;
}

export function power(a: Value, b: Value, site: Site): Value {
  if (typeof a === "number" && b === 2 && a < 3e7 && a > -3e7) return a * a;
  if (typeof a === "number" && typeof b === "number" && a > 0) {
    if (b === 0.5) return Math.sqrt(a);
    if (a === 2 && (b & 31) === b) return (1 << b) >>> 0;
    if (b === 3 && a < 1e5 && (a | 0) === a) return a * a * a;
  }
  return onNumbers("**", powerOfNumbers, a, b, site);
}

export function powerOfNumbers(x: Numeric, y: Numeric): Numeric {
  const base = Number(x);
  const exponent = Number(y);
  // C's `pow` has these two where JavaScript's gives NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // One division rounds correctly, so that `10**-5` equals `1e-5`.
  if (exponent < 0 && Number.isInteger(exponent) && Number.isInteger(base) && Math.abs(base ** -exponent) < LARGE / 10)
    return 1 / Math.round(base ** -exponent);
  const estimate = base ** exponent;
  if (!isExact(x) || !Number.isInteger(exponent) || exponent < 0 || !Number.isFinite(estimate)) return estimate;
  // V8's `pow` can be out in the last place, even where the answer is a small integer.
  if (Math.abs(estimate) < LARGE / 10) return Math.round(estimate) + 0;
  const exact = BigInt(x) ** BigInt(exponent);
  const digits = BigInt(x).toString(2).replace("-", "");
  // Perl keeps an integer only where the base's width proves that it fits, and never for a power of two.
  return digits.length * exponent <= 64 && !/^10*$/.test(digits) ? fromBigInt(exact) : Number(exact);
}

export function negate(a: Value, site: Site): Value {
  return typeof a === "number" ? 0 - a : negateSlowly(a, site, negateNumber);
}

const negateNumber = (n: Numeric): Numeric => (typeof n === "bigint" ? fromBigInt(-n) : 0 - n);

export function negateSlowly(a: Value, site: Site, compute: (n: Numeric) => Numeric): Value {
  const outcome = overloadedUnary("neg", a, site);
  if (outcome) return outcome.value;
  return ((typeof a === "string" || a instanceof Text) && negateWord(a)) || compute(toNumeric(a, site));
}

/** `-"foo"` is `"-foo"`, and that negated is `"+foo"`. */
function negateWord(word: PerlString): PerlString | undefined {
  const chars = charsOf(word);
  const wide = word instanceof Text;
  if (/^[A-Za-z_]/.test(chars)) return flaggedIf(wide, `-${chars}`);
  if (chars[0] === "+") return flaggedIf(wide, `-${chars.slice(1)}`);
  return chars[0] === "-" && !looksLikeNumber(word) ? flaggedIf(wide, `+${chars.slice(1)}`) : undefined;
}
