// `hex` and `oct`.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { visibleString } from "../operators/comparison";
import { fromBigInt, UV_MAX } from "../values/numbers";
import { charsOf, isBytes } from "../values/text";
import type { Numeric, Value } from "../values/value";

interface Radix {
  readonly base: number;
  readonly name: string;
  readonly prefix: string;
  /** How the largest portable number is written. */
  readonly limit: string;
}

const HEXADECIMAL: Radix = { base: 16, name: "hexadecimal", prefix: "x", limit: "0xffffffff" };
const OCTAL: Radix = { base: 8, name: "octal", prefix: "o", limit: "037777777777" };
const BINARY: Radix = { base: 2, name: "binary", prefix: "b", limit: "0b11111111111111111111111111111111" };

const NO_DIGIT = 99;

function digitsOf(site: Site, value: Value, operation: string): string {
  if (typeof value === "string") return value;
  const chars = charsOf(visibleString(value, site));
  return isBytes(chars) ? chars : die(site, `Wide character in ${operation}`);
}

/** Where the digits start, if the string has the radix's prefix; otherwise 0. */
function afterPrefix(chars: string, { prefix }: Radix): number {
  const at = chars.startsWith("0") ? 1 : 0;
  return at < chars.length && (chars.charCodeAt(at) | 0x20) === prefix.charCodeAt(0) ? at + 1 : 0;
}

export function hex(site: Site, value: Value): Numeric {
  const small = typeof value === "string" ? smallHex(value) : -1;
  return small >= 0 ? small : parseDigits(site, digitsOf(site, value, "hex"), HEXADECIMAL);
}

/** The value of up to seven bare digits, or -1. */
function smallHex(chars: string): number {
  if (chars.length > 7) return -1;
  let value = 0;
  for (let at = 0; at < chars.length; at++) {
    const digit = digitAt(chars, at);
    if (digit > 15) return -1;
    value = value * 16 + digit;
  }
  return value;
}

export function oct(site: Site, value: Value): Numeric {
  const chars = digitsOf(site, value, "oct").replace(/^[ \t\n\r\f\v]+/, "");
  return parseDigits(
    site,
    chars,
    afterPrefix(chars, HEXADECIMAL) ? HEXADECIMAL : afterPrefix(chars, BINARY) ? BINARY : OCTAL,
  );
}

function digitAt(chars: string, at: number): number {
  const code = at < chars.length ? chars.charCodeAt(at) : 0;
  if (code >= 48 && code <= 57) return code - 48;
  return (code | 0x20) >= 97 ? (code | 0x20) - 87 : NO_DIGIT;
}

function parseDigits(site: Site, chars: string, radix: Radix): Numeric {
  const { base, name } = radix;
  const start = afterPrefix(chars, radix);
  let value = 0;
  let end = start;
  for (; end < chars.length; end++) {
    const digit = digitAt(chars, end);
    if (digit < base) value = value * base + digit;
    else if (chars[end] !== "_" || digitAt(chars, end + 1) >= base) break;
  }
  if (end === chars.length && value <= 0xffffffff) return value;
  const exact = value < 1e15 ? value : BigInt(`0${radix.prefix}${chars.slice(start, end).replaceAll("_", "")}`);
  if (exact > UV_MAX) warnIf(site, "overflow", `Integer overflow in ${name} number`, true);
  if (end < chars.length && chars[end] !== "\0" && (radix !== OCTAL || digitAt(chars, end) < 10)) {
    warnIf(site, "digit", `Illegal ${name} digit '${chars[end]}' ignored`);
  }
  if (value > 0xffffffff) {
    warnIf(site, "portable", `${name[0].toUpperCase()}${name.slice(1)} number > ${radix.limit} non-portable`);
  }
  return typeof exact === "number" ? exact : fromBigInt(exact);
}
