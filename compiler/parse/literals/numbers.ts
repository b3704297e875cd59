// Numbers and version strings.
import { Hint } from "../../../runtime/core/hints";
import { fromBigInt, UV_MAX } from "../../../runtime/values/numbers";
import { charFromCode } from "../../../runtime/values/text";
import type { Expr, VersionLiteral } from "../../ast";
import { number } from "../nodes";
import type { Parser } from "../parser";
import { FIRST_NON_ASCII, isDigit, isOneOf } from "../source/characters";

const DECIMAL = /[\d_]*(\.(?!\.)[\d_]*)?([eE]_*[-+]?_*\d[\d_]*)?/y;
const DOTTED_VERSION = /\d[\d_]*(?:\.\d[\d_]*){2,}/y;
const VERSION = /v?\d[\d_]*(?:\.\d[\d_]*)*/y;
const BINARY_EXPONENT = /(?:\.([\da-fA-F_]*))?[pP]([-+]?\d[\d_]*)/y;
const MANTISSA_BITS = 53;
const SMALLEST_NORMAL = 2 ** -1022;
const SAFE_DIGITS = 15;

interface Base {
  name: string;
  radix: number;
  prefix: string;
  digits: RegExp;
  largestPortable: string;
}

const HEXADECIMAL: Base = {
  name: "hexadecimal",
  radix: 16,
  prefix: "0x",
  digits: /[\da-fA-F_]*/y,
  largestPortable: "0xffffffff",
};
const OCTAL: Base = { name: "octal", radix: 8, prefix: "0o", digits: /[\d_]*/y, largestPortable: "037777777777" };
const BINARY: Base = {
  name: "binary",
  radix: 2,
  prefix: "0b",
  digits: /[\d_]*/y,
  largestPortable: `0b${"1".repeat(32)}`,
};

export function parseNumber(p: Parser): Expr {
  const { at, pos } = p;
  if (p.char() === "0" && (isDigit(p.code(1)) || isOneOf(p.char(1), "xXbBoO_"))) {
    const literal = number(at, readBased(p));
    const hasExponent = /p/i.test(p.text.slice(pos, p.pos));
    return overloaded(p, hasExponent ? "float" : "binary", literal, pos);
  }
  const [written, fraction, exponent] = p.match(DECIMAL)!;
  if (fraction !== undefined && p.match(DOTTED_VERSION)) return parseVersionString(p);
  p.pos += written.length;
  const digits = withoutUnderscores(p, written);
  const isFloat = fraction !== undefined || exponent !== undefined;
  const value =
    isFloat || digits.length <= SAFE_DIGITS || digits.length > 40 ? Number(digits) : fromBigInt(BigInt(digits));
  return overloaded(p, isFloat ? "float" : "integer", number(at, value), pos);
}

function overloaded(p: Parser, kind: "integer" | "float" | "binary", literal: Expr, start: number): Expr {
  const hint = kind === "integer" ? Hint.newInteger : kind === "float" ? Hint.newFloat : Hint.newBinary;
  if (!p.hinted(hint)) return literal;
  const source = p.text.slice(start, p.pos);
  return p.host.overloadConstant(kind, literal, kind === "binary" ? source : source.replaceAll("_", ""));
}

function withoutUnderscores(p: Parser, written: string): string {
  if (!written.includes("_")) return written;
  const misplaced = written.match(/(?<![\da-fA-F])_|_(?![\da-fA-F_])/g)?.length ?? 0;
  for (let count = 0; count < misplaced; count++) p.warn("syntax", "Misplaced _ in number");
  return written.replaceAll("_", "");
}

function readBased(p: Parser): number | bigint {
  const letter = p.char(1).toLowerCase();
  const base = letter === "x" ? HEXADECIMAL : letter === "b" ? BINARY : OCTAL;
  const hasLetter = isOneOf(letter, "xbo");
  if (hasLetter) p.pos += 2;
  const [written] = p.match(base.digits)!;
  p.pos += written.length;
  const digits = withoutUnderscores(p, written);
  const illegal = base.radix === 16 ? undefined : [...digits].find((digit) => Number(digit) >= base.radix);
  if (illegal !== undefined) {
    p.errorAtLineEnd("number", `Illegal ${base.name} digit '${illegal}'`);
    return 0;
  }
  const float = p.match(BINARY_EXPONENT);
  if (float) return readBinaryFloat(p, base, `0${digits}`, float);
  if (digits === "") {
    p.errorQuoting(
      "number",
      `No digits found for ${base.name} literal`,
      p.text.slice(p.pos - written.length - 2, p.pos + 1),
    );
    return 0;
  }
  const exact = BigInt(base.prefix + digits);
  if (exact > UV_MAX && !p.hinted(Hint.newBinary))
    p.warnByDefault("overflow", `Integer overflow in ${base.name} number`);
  if (exact > 0xffffffffn) {
    p.warn(
      "portable",
      `${base.name[0].toUpperCase()}${base.name.slice(1)} number > ${base.largestPortable} non-portable`,
    );
  }
  return fromBigInt(exact);
}

/** `0x1.8p3`. */
function readBinaryFloat(
  p: Parser,
  base: Base,
  whole: string,
  [written, fraction = "", exponent]: RegExpExecArray,
): number {
  const places = withoutUnderscores(p, fraction);
  if ([...places].some((digit) => parseInt(digit, 16) >= base.radix)) p.syntaxError();
  p.pos += written.length;
  const exact = BigInt(base.prefix + whole + places);
  const mantissa = Number(exact);
  // Zeros count too, but not those that end the last digit after the point.
  const spare = places === "" ? 0 : Math.min(/0*$/.exec(exact.toString(2))![0].length, Math.log2(base.radix) - 1);
  if (exact.toString(2).length - spare > MANTISSA_BITS) p.warn("overflow", "Hexadecimal float: mantissa overflow");
  const power = Number(exponent.replaceAll("_", "")) - places.length * Math.log2(base.radix);
  // In two steps, since the power alone may be out of range when the product is not.
  const half = Math.trunc(power / 2);
  if (mantissa === 0) return 0;
  const value = mantissa * 2 ** half * 2 ** (power - half);
  if (value === Infinity || value < SMALLEST_NORMAL)
    p.warn("overflow", `Hexadecimal float: exponent ${value > 1 ? "overflow" : "underflow"}`);
  return value;
}

/** Whether the word that comes next is `v1` or `v1.2`. */
export function startsVersionString(p: Parser): boolean {
  if (p.char() !== "v" || !isDigit(p.code(1))) return false;
  const [written] = p.match(VERSION)!;
  if (written.includes(".")) return true;
  return p.nameEnd(p.pos) === p.pos + written.length && !p.host.sub(`${p.host.hints.package}::${written}`);
}

export function parseVersionString(p: Parser): VersionLiteral {
  const at = p.at;
  const [literal] = p.match(VERSION)!;
  p.pos += literal.length;
  const codes = literal.replace(/[v_]/g, "").split(".").map(Number);
  return {
    kind: "version",
    at,
    value: codes.map(charFromCode).join(""),
    wide: codes.some((code) => code >= FIRST_NON_ASCII),
    literal,
  };
}
