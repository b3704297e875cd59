// Numbers to and from strings, and the casts to perl's 64-bit integers.
import type { Site } from "../core/site";
import { isWarningOn, warnIf } from "../core/warnings";
import { overloadedUnary } from "../operators/overload";
import { scratch, scratchString } from "../text/scratch";
import { toNumeric } from "./convert";
import { Referent } from "./referent";
import { codeOfChar, Dual, isBytes, Text } from "./text";
import type { Numeric, Value } from "./value";

export const IV_MAX = 0x7fffffffffffffffn;
export const IV_MIN = -0x8000000000000000n;
export const UV_MAX = 0xffffffffffffffffn;

/** As `%.15g` would, which is how perl prints a float. */
export function formatNumber(n: number): string {
  const size = Math.abs(n);
  if (size === 0) return "0";
  if (size < 1e15 && Number.isInteger(n)) return `${n}`;
  if (size === Infinity) return n > 0 ? "Inf" : "-Inf";
  if (n !== n) return "NaN";
  return (n < 0 ? "-" : "") + formatGeneral(size, 15);
}

/** C's `%g` of a finite number that is not negative. */
export function formatGeneral(size: number, precision: number, keepZeros = false): string {
  const plain = keepZeros ? undefined : withoutExponent(size, precision);
  if (plain !== undefined) return plain;
  const scientific = exponential(size, precision - 1);
  const mark = scientific.indexOf("e");
  const exponent = Number(scientific.slice(mark + 1));
  let end = mark;
  if (!keepZeros) while (end > 2 && scientific.charCodeAt(end - 1) === 48) end--;
  const digits = scientific[0] + scientific.slice(2, end);
  if (exponent < -4 || exponent >= precision) return withPoint(digits, 1, keepZeros) + exponentSuffix(exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  return withPoint(digits.padEnd(exponent + 1, "0"), exponent + 1, keepZeros);
}

/** Each is exact as a float. */
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
];

/** `%g` by one multiplication. Undefined if it needs an exponent, or if that cannot settle the last digit. */
function withoutExponent(size: number, precision: number): string | undefined {
  if (precision > 15 || size < 1e-4 || size >= POWERS_OF_TEN[precision]) return undefined;
  const exponent = Math.floor(Math.log10(size));
  const digits = scaledForPlaces(size, precision - 1 - exponent);
  if (digits <= POWERS_OF_TEN[precision - 1] || digits >= POWERS_OF_TEN[precision]) return undefined;
  const leading = Math.max(-exponent, 0);
  const point = Math.max(exponent, 0) + 1;
  let end = leading + precision + 1;
  // In two halves, to divide only small integers.
  const high = Math.floor(digits / 1e8) | 0;
  let rest = (digits - high * 1e8) | 0;
  for (let at = end - 1, written = 0; at >= 0; at--) {
    if (at === point) scratch[at] = 46;
    else {
      scratch[at] = 48 + (rest % 10);
      rest = ++written === 8 ? high : (rest / 10) | 0;
    }
  }
  while (scratch[end - 1] === 48) end--;
  return scratchString(end - 1 === point ? point : end);
}

function withPoint(digits: string, at: number, always: boolean): string {
  return digits.length > at || always ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits;
}

export const exponentSuffix = (exponent: number): string =>
  `e${exponent < 0 ? "-" : "+"}${Math.abs(exponent) < 10 ? "0" : ""}${Math.abs(exponent)}`;

/** `toExponential` with any number of places, rounding an exact half to even as C does. */
export function exponential(size: number, places: number): string {
  if (size === 0) return `${withPoint("0".repeat(places + 1), 1, false)}e+0`;
  if (places <= 100) {
    const rounded = size.toExponential(places);
    const exponent = Number(rounded.slice(rounded.indexOf("e") + 1));
    if (!mayBeHalfway(size, places - exponent)) return rounded;
  }
  const [digits, scale] = exactDecimal(size);
  const rounded = dropDigits(digits, digits.length - places - 1);
  const exponent = digits.length - 1 - scale + (rounded.length - places - 1);
  return `${withPoint(rounded.slice(0, places + 1), 1, false)}e${exponent}`;
}

/**
 * A float times 10 to the power of `places`, rounded; or -1 if it is large or near halfway, where the error of one
 * multiplication could matter. This is several times faster than `toFixed`.
 */
export function scaledForPlaces(size: number, places: number): number {
  if (places < 0 || places >= POWERS_OF_TEN.length) return -1;
  const scaled = size * POWERS_OF_TEN[places];
  const rounded = Math.floor(scaled + 0.5);
  return scaled < 1e15 && Math.abs(scaled - rounded) < 0.5 - (scaled + 1) * Number.EPSILON ? rounded : -1;
}

/** `toFixed` for any size and number of places, rounding an exact half to even. */
export function fixed(size: number, places: number): string {
  if (size < 1e21 && places <= 100 && !mayBeHalfway(size, places)) return size.toFixed(places);
  const [digits, scale] = exactDecimal(size);
  const rounded = dropDigits(digits, scale - places).padStart(places + 1, "0");
  return withPoint(rounded, rounded.length - places, false);
}

/** Halfway between two roundings, the last binary digit is worth exactly 2 ** -(places + 1). */
function mayBeHalfway(size: number, places: number): boolean {
  return (size * 2 ** (places + 1)) % 2 === 1;
}

/** Every digit of a float, and how many of them follow the point. */
function exactDecimal(size: number): [string, number] {
  let scale = 0;
  for (; !Number.isInteger(size); size *= 2) scale++;
  return [`${BigInt(size) * 5n ** BigInt(scale)}`, scale];
}

function dropDigits(digits: string, count: number): string {
  if (count <= 0) return digits === "0" ? digits : digits + "0".repeat(-count);
  const unit = 10n ** BigInt(count);
  const kept = BigInt(digits) / unit;
  const twiceRest = (BigInt(digits) % unit) * 2n;
  return `${twiceRest > unit || (twiceRest === unit && kept % 2n === 1n) ? kept + 1n : kept}`;
}

const DECIMAL = /^[ \t\n\r\f\v]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)/;
const NOT_FINITE =
  /^[ \t\n\r\f\v]*([+-]?)(?:(inf(?:inity)?|1\.?#inf(?:inity|0*))|1\.?#ind0*|(?:1\.?#)?[qs]?nan[qs]?(?:\((?:\d+|0x[\da-f]+|0b[01]+)\s*\))?)/i;
const BLANK = /^[ \t\n\r\f\v]*$/;

/** The number that a string starts with. If there is more to the string, it warns. */
export function parseNumber(chars: string, site?: Site, wide = false): Numeric {
  const n = shortDecimal(chars);
  return n === n ? n : parseSlowly(chars, site, wide);
}

/** The value of a few digits with perhaps a minus and a point, and NaN for any other string. */
export function shortDecimal(chars: string): number {
  const { length } = chars;
  if (length === 0 || length > 15) return NaN;
  const start = length > 1 && chars.charCodeAt(0) === 45 ? 1 : 0;
  let value = 0;
  let scale = 0;
  for (let i = start; i < length; i++) {
    const digit = chars.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && i > start) scale = 1;
    else return NaN;
  }
  // Both are exact, so the division rounds correctly.
  if (scale !== 0) value /= scale;
  return start === 0 ? value : value === 0 ? NaN : -value;
}

function parseSlowly(chars: string, site: Site | undefined, wide: boolean): Numeric {
  const [value, whole] = scanNumber(chars);
  if (!whole && site !== undefined && isWarningOn(site.hints, "numeric")) {
    const operation = site.operation ? ` in ${site.operation}` : "";
    warnIf(site, "numeric", `Argument "${displayed(chars, wide)}" isn't numeric${operation}`);
  }
  return value;
}

/** The number that a string starts with, and whether that is all of the string. */
function scanNumber(chars: string): [Numeric, boolean] {
  const decimal = DECIMAL.exec(chars);
  const end = decimal ? decimal[0].length : 0;
  const special = decimal && chars[end] !== "#" ? null : NOT_FINITE.exec(chars);
  if (special) {
    const value = special[2] === undefined ? NaN : special[1] === "-" ? -Infinity : Infinity;
    return [value, BLANK.test(chars.slice(special[0].length))];
  }
  if (!decimal) return [0, false];
  const whole = end === chars.length || BLANK.test(chars.slice(end)) || chars === "0 but true";
  const value = Number(decimal[1]);
  const isInteger = (decimal[2] ?? decimal[3] ?? decimal[4]) === undefined;
  if (!isInteger || Math.abs(value) < 1e15 || Math.abs(value) > 2e19) return [value, whole];
  return [fromBigInt(BigInt(decimal[1])), whole];
}

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\f": "\\f", "\\": "\\\\", "\0": "\\0" };

/** The start of a string, as the "isn't numeric" warning shows it. */
function displayed(chars: string, wide = !isBytes(chars)): string {
  let shown = "";
  for (const char of chars) {
    if (shown.length >= (wide ? 32 : 56)) return `${shown}...`;
    let code = char.codePointAt(0)!;
    if (wide && (code > 126 || code < 32)) {
      shown += `\\x{${codeOfChar(code).toString(16)}}`;
      continue;
    }
    if (code > 127) shown += "M-";
    code &= 127;
    const plain = String.fromCharCode(code);
    shown += ESCAPES[plain] ?? (code >= 32 && code < 127 ? plain : `^${String.fromCharCode(code ^ 64)}`);
  }
  return shown;
}

/** A string of digits that overflows a float is, where perl wants an integer, only a large number and not Inf. */
export const isNumeral = (value: Value): boolean => typeof value === "string" && /^\s*[+-]?[\d.]+(?:e|$)/i.test(value);

export function looksLikeNumber(value: Value): boolean {
  if (typeof value === "string") return scanNumber(value)[1];
  if (typeof value !== "object") return value !== undefined;
  if (value instanceof Text) return scanNumber(value.chars)[1];
  if (value instanceof Dual) return !("literal" in value) || looksLikeNumber(value.string);
  if (!(value instanceof Referent) || value.blessed === undefined) return false;
  const converted = overloadedUnary("0+", value, undefined);
  return converted !== undefined && !(converted.value instanceof Referent) && looksLikeNumber(converted.value);
}

/** An exact integer as a value: a float if it does not fit in 64 bits. */
export function fromBigInt(n: bigint): Numeric {
  if (n < 1000000000000000n && n > -1000000000000000n) return Number(n);
  return n >= IV_MIN && n <= UV_MAX ? n : Number(n);
}

/** The integer part, held to what 64 bits can say with or without a sign. */
function saturated(n: Numeric): bigint {
  if (typeof n === "bigint") return n;
  if (n >= 2 ** 64) return UV_MAX;
  return n > -(2 ** 63) ? BigInt(Math.trunc(n)) : n !== n ? 0n : IV_MIN;
}

/** Perl's cast to a signed integer, under which `~0` is -1. */
export function toIV(value: Value, site?: Site, operand?: number): bigint {
  return BigInt.asIntN(64, saturated(toNumeric(value, site, operand)));
}

/** Perl's cast to an unsigned integer, under which -1 is `~0`. */
export function toUV(value: Value, site?: Site, operand?: number): bigint {
  return BigInt.asUintN(64, saturated(toNumeric(value, site, operand)));
}
