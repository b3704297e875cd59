// `strtod` and its kin, which read a number from the start of a string.
import { EINVAL, ERANGE, fail } from "../../host/errors";
import { bytesOf } from "../../io/names";
import { toInteger } from "../../values/convert";
import { fromBigInt, IV_MAX, IV_MIN, UV_MAX } from "../../values/numbers";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { defineSubs } from "../extension/arguments";
import type { PackageBuilder } from "../module";
import { ldexp } from "./floats";

const FLOAT =
  /^\s*([+-]?)(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf(?:inity)?)|nan(?:\(\w*\))?)/i;

/** In list context the number comes with how many bytes were left unparsed. */
const parsed = (want: Want, number: Value, left: number): Result => (want === LIST ? [number, left] : number);

function parseFloatPrefix(want: Want, value: Value): Result {
  const text = bytesOf(value);
  const match = FLOAT.exec(text);
  if (!match) return parsed(want, 0, text.length);
  const [all, sign, whole, fraction, power = 0, decimal, infinity] = match as (string | undefined)[];
  let size = infinity ? Infinity : Number(decimal);
  if (fraction !== undefined) size = ldexp(parseInt(whole + fraction, 16), +power - 4 * fraction.length);
  if (size === Infinity && !infinity) fail(ERANGE);
  return parsed(want, sign === "-" ? -size : size, text.length - all!.length);
}

function parseIntegerPrefix(want: Want, [value, given]: Value[], signed: boolean): Result {
  const text = bytesOf(value);
  let base = toInteger(given);
  if (base < 0 || base === 1 || base > 36) return parsed(want, fail(EINVAL), text.length);
  const [lead, sign] = /^\s*([+-]?)/.exec(text)!;
  let start = lead.length;
  if ((base === 0 || base === 16) && /^0x[\da-f]/i.test(text.slice(start))) [base, start] = [16, start + 2];
  base ||= text[start] === "0" ? 8 : 10;
  let [size, at] = [0n, start];
  for (; parseInt(text[at] ?? "", base) >= 0; at++) size = size * BigInt(base) + BigInt(parseInt(text[at], base));
  let number = sign === "-" ? -size : size;
  if (signed ? number > IV_MAX || number < IV_MIN : size > UV_MAX) {
    fail(ERANGE);
    number = !signed ? UV_MAX : number < 0 ? IV_MIN : IV_MAX;
  }
  return parsed(want, fromBigInt(signed ? number : BigInt.asUintN(64, number)), text.length - (at > start ? at : 0));
}

export function installNumerals(posix: PackageBuilder): void {
  defineSubs(posix, {
    "strtod(str)": (_site, want, [text]) => parseFloatPrefix(want, text),
    "strtold(str)": (_site, want, [text]) => parseFloatPrefix(want, text),
    "strtol(str, base = 0)": (_site, want, args) => parseIntegerPrefix(want, args, true),
    "strtoul(str, base = 0)": (_site, want, args) => parseIntegerPrefix(want, args, false),
  });
}
