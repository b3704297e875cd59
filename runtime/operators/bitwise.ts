// Bit operations on 64-bit integers and on strings. Integers below 1e15 are worked on as two halves, without bigint.
import { die } from "../core/errors";
import { hasFeature } from "../core/hints";
import type { Site } from "../core/site";
import { toChars, toNumeric } from "../values/convert";
import { fromBigInt, toIV, toUV } from "../values/numbers";
import { Dual, flaggedIf, isBytes, Text, VersionString } from "../values/text";
import type { Numeric, PerlString, Value } from "../values/value";
import { isInt32, truncate, wrapSigned } from "./integer";
import { LARGE, onNumbers, startingValue } from "./operands";
import { overloadedBinary, overloadedUnary } from "./overload";

type BitOperator = "&" | "|" | "^";

const HALF = 0x100000000;

export const isWord = (value: Value): value is number => typeof value === "number" && value >>> 0 === value;
export const multiplyWords = Math.imul;
const isSmall = (n: Numeric): n is number => typeof n === "number" && n >= 0 && n < LARGE;
const isNumber = (value: Value): boolean =>
  typeof value === "object"
    ? value instanceof Dual && !(value instanceof VersionString)
    : typeof value !== "string" && value !== undefined;

const combine = (operator: BitOperator, x: number, y: number): number =>
  operator === "&" ? x & y : operator === "|" ? x | y : x ^ y;

const combineLarge = (operator: BitOperator, x: bigint, y: bigint): bigint =>
  operator === "&" ? x & y : operator === "|" ? x | y : x ^ y;

function combineUnsigned(operator: BitOperator, x: Numeric, y: Numeric): Numeric {
  if (isSmall(x) && isSmall(y)) {
    const result = combine(operator, x / HALF, y / HALF) * HALF + (combine(operator, x, y) >>> 0);
    return result < LARGE ? result : BigInt(result);
  }
  if (operator === "&" && typeof x === "bigint" && isWord(y)) return (Number(x & 0xffffffffn) & y) >>> 0;
  return fromBigInt(combineLarge(operator, toUV(x), toUV(y)));
}

const combineSigned = (operator: BitOperator, x: Numeric, y: Numeric): Numeric =>
  isSmall(x) && isSmall(y) ? combineUnsigned(operator, x, y) : wrapSigned(combineLarge(operator, toIV(x), toIV(y)));

function bytesOf(value: Value, site: Site, operand?: number): string {
  const chars = toChars(value, site, operand);
  if (typeof value === "string" || isBytes(chars)) return chars;
  die(site, `Use of strings with code points over 0xFF as arguments to ${site.operation} operator is not allowed`);
}

function combineStrings(operator: BitOperator, a: Value, b: Value, site: Site): PerlString {
  const x = a === undefined && site.assigns && operator !== "&" ? "" : bytesOf(a, site, 0);
  const y = bytesOf(b, site, 1);
  const shared = Math.min(x.length, y.length);
  let result = "";
  for (let i = 0; i < shared; i++) result += String.fromCharCode(combine(operator, x.charCodeAt(i), y.charCodeAt(i)));
  return flaggedIf(
    a instanceof Text || b instanceof Text,
    operator === "&" ? result : result + x.slice(shared) + y.slice(shared),
  );
}

/** `numeric` is the `bitwise` feature; otherwise two strings combine as strings. */
function slowly(operator: BitOperator, a: Value, b: Value, site: Site, numeric: boolean, signed = false): Value {
  if (typeof a === "bigint" && typeof b === "bigint" && !signed)
    return fromBigInt(BigInt.asUintN(64, combineLarge(operator, a, b)));
  if (typeof a === "object" || typeof b === "object") {
    const outcome = overloadedBinary(operator, a, b, site, numeric);
    if (outcome) return outcome.value;
  }
  if (!numeric && !isNumber(a) && !isNumber(b)) return combineStrings(operator, a, b, site);
  const x = toNumeric(operator === "&" ? a : startingValue(a, site), site, 0);
  return (signed ? combineSigned : combineUnsigned)(operator, x, toNumeric(b, site, 1));
}

/** JavaScript takes any number modulo 2**32, which is all that matters under a 32-bit mask. */
const isMasked = (a: Value, mask: Value): boolean => typeof a === "number" && isWord(mask) && a < 9e15 && a > -9e15;

export const bitAnd = (a: Value, b: Value, site: Site): Value =>
  isMasked(a, b) ? ((a as number) & (b as number)) >>> 0 : slowly("&", a, b, site, false);

export const bitOr = (a: Value, b: Value, site: Site): Value =>
  isWord(a) && isWord(b) ? (a | b) >>> 0 : slowly("|", a, b, site, false);

export const bitXor = (a: Value, b: Value, site: Site): Value =>
  isWord(a) && isWord(b) ? (a ^ b) >>> 0 : slowly("^", a, b, site, false);

export const numericAnd = (a: Value, b: Value, site: Site): Value =>
  isMasked(a, b) ? ((a as number) & (b as number)) >>> 0 : slowly("&", a, b, site, true);

export const numericOr = (a: Value, b: Value, site: Site): Value =>
  isWord(a) && isWord(b) ? (a | b) >>> 0 : slowly("|", a, b, site, true);

export const numericXor = (a: Value, b: Value, site: Site): Value =>
  isWord(a) && isWord(b) ? (a ^ b) >>> 0 : slowly("^", a, b, site, true);

const isNumericOnly = (site: Site): boolean => hasFeature(site.hints, "bitwise");

export const integerAnd = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b)
    ? a & b
    : isMasked(a, b)
      ? bitAnd(a, b, site)
      : slowly("&", a, b, site, isNumericOnly(site), true);

export const integerOr = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a | b : slowly("|", a, b, site, isNumericOnly(site), true);

export const integerXor = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isInt32(b) ? a ^ b : slowly("^", a, b, site, isNumericOnly(site), true);

function onStrings(operator: BitOperator, a: Value, b: Value, site: Site): Value {
  const outcome = overloadedBinary(`${operator}.`, a, b, site);
  return outcome ? outcome.value : combineStrings(operator, a, b, site);
}

export const stringAnd = (a: Value, b: Value, site: Site): Value => onStrings("&", a, b, site);
export const stringOr = (a: Value, b: Value, site: Site): Value => onStrings("|", a, b, site);
export const stringXor = (a: Value, b: Value, site: Site): Value => onStrings("^", a, b, site);

function invertString(a: Value, site: Site): string {
  const bytes = bytesOf(a, site);
  let result = "";
  for (let i = 0; i < bytes.length; i++) result += String.fromCharCode(bytes.charCodeAt(i) ^ 0xff);
  return result;
}

function invert(a: Value, site: Site, numeric: boolean, signed: boolean): Value {
  const outcome = overloadedUnary("~", a, site, numeric);
  if (outcome) return outcome.value;
  if (!numeric && !isNumber(a)) return invertString(a, site);
  return signed ? wrapSigned(~toIV(a, site)) : fromBigInt(BigInt.asUintN(64, ~toUV(a, site)));
}

export const complement = (a: Value, site: Site): Value => invert(a, site, false, false);
export const numericComplement = (a: Value, site: Site): Value => invert(a, site, true, false);
export const integerComplement = (a: Value, site: Site): Value =>
  isInt32(a) ? ~a : invert(a, site, isNumericOnly(site), true);

export function stringComplement(a: Value, site: Site): Value {
  const outcome = overloadedUnary("~.", a, site);
  return outcome ? outcome.value : invertString(a, site);
}

/** A negative count shifts the other way. */
function shift(x: Numeric, left: number, signed: boolean): Numeric {
  const count = Math.max(-64, Math.min(left, 64));
  const whole = typeof x === "number" && Math.abs(x) < LARGE ? Math.trunc(x) : NaN;
  if (signed || whole >= 0) {
    const result = Math.floor(whole * 2 ** count);
    if (Math.abs(result) < LARGE) return result + 0;
  }
  if (signed) return wrapSigned(toIV(x) << BigInt(count));
  return fromBigInt(BigInt.asUintN(64, toUV(x) << BigInt(count)));
}

const countOf = (n: Numeric): number => (n > 64 ? 64 : Number(truncate(n)));
const unsignedLeft = (x: Numeric, y: Numeric): Numeric => shift(x, countOf(y), false);
const unsignedRight = (x: Numeric, y: Numeric): Numeric => shift(x, -countOf(y), false);
const signedLeft = (x: Numeric, y: Numeric): Numeric => shift(x, countOf(y), true);
const signedRight = (x: Numeric, y: Numeric): Numeric => shift(x, -countOf(y), true);

export const isShortCount = (value: Value): value is number => typeof value === "number" && (value & 31) === value;

const isLongCount = (value: Value): value is number => typeof value === "number" && (value & 63) === value;

export function shiftLeft(a: Value, b: Value, site: Site): Value {
  if (isWord(a) && isShortCount(b)) {
    const result = a * ((1 << b) >>> 0);
    if (result < 1e15) return result;
  }
  if (typeof a === "bigint" && isLongCount(b)) return fromBigInt(BigInt.asUintN(64, a << BigInt(b)));
  return onNumbers("<<", unsignedLeft, a, b, site);
}

export const shiftRight = (a: Value, b: Value, site: Site): Value =>
  isWord(a) && isShortCount(b) ? a >>> b : shiftRightSlowly(a, b, site);

function shiftRightSlowly(a: Value, b: Value, site: Site): Value {
  if (typeof a === "bigint" && isLongCount(b)) return fromBigInt(BigInt.asUintN(64, a) >> BigInt(b));
  return onNumbers(">>", unsignedRight, a, b, site);
}

export const integerShiftLeft = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isShortCount(b) && b < 18 ? a * (1 << b) : onNumbers("<<", signedLeft, a, b, site);

export const integerShiftRight = (a: Value, b: Value, site: Site): Value =>
  isInt32(a) && isShortCount(b) ? a >> b : onNumbers(">>", signedRight, a, b, site);
