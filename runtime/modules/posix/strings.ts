// Numbers from strings, multibyte characters and locales.
import { CATEGORIES, isUtf8Locale, knownLocale, locales } from "../../core/locale";
import { EINVAL, ENOENT, ERANGE, fail } from "../../host/errors";
import { bytesOf } from "../../io/names";
import { decodeSequence, encodeUtf8, sequenceLength } from "../../text/utf8";
import { stringify, toChars, toInteger } from "../../values/convert";
import { newHash } from "../../values/hash";
import { fromBigInt, IV_MAX, IV_MIN, UV_MAX } from "../../values/numbers";
import { cellOf, valueOf } from "../../values/scalar";
import { charFromCode } from "../../values/text";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { orderOfStrings } from "../../operators/comparison";
import { defineAliasingSubs, defineSubs } from "../extension/arguments";
import type { PackageBuilder } from "../module";
import { CONSTANTS } from "./constants";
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

function setLocale(number: number, wanted: Value): Value {
  const { locale_h: numbers } = CONSTANTS;
  const categories = CATEGORIES.filter((category) => number === numbers.LC_ALL || number === numbers[category]);
  if (categories.length === 0) return fail(EINVAL);
  if (wanted !== undefined) {
    const text = toChars(wanted);
    const names = categories.map((category) =>
      knownLocale(new RegExp(`${category}=([^;]*)`).exec(text)?.[1] ?? text, category),
    );
    if (names.includes(undefined)) return fail(ENOENT);
    categories.forEach((category, index) => locales().set(category, names[index]!));
  }
  const names = categories.map((category) => locales().get(category));
  return new Set(names).size === 1
    ? names[0]
    : categories.map((category, index) => `${category}=${names[index]}`).join(";");
}

/** The length and the code of the first character, or -1 if it is malformed. */
function firstCharacter(value: Value, limit: Value): [number, Value] {
  const bytes = bytesOf(value).slice(0, limit === undefined ? undefined : toInteger(limit));
  const first = bytes.charCodeAt(0);
  if (!first) return [0, 0];
  const code = first < 0x80 || isUtf8Locale() ? decodeSequence(bytes, 0) : -1;
  return [code === -1 ? -1 : sequenceLength(first), code];
}

export function installStrings(posix: PackageBuilder): void {
  defineSubs(posix, {
    "strtod(str)": (_site, want, [text]) => parseFloatPrefix(want, text),
    "strtold(str)": (_site, want, [text]) => parseFloatPrefix(want, text),
    "strtol(str, base = 0)": (_site, want, args) => parseIntegerPrefix(want, args, true),
    "strtoul(str, base = 0)": (_site, want, args) => parseIntegerPrefix(want, args, false),
    "strcoll(s1, s2)": (_site, _want, [a, b]) => orderOfStrings(stringify(a), stringify(b)),
    "strxfrm(src)": (_site, _want, [text]) => stringify(text),
    "strstr(big, little)": (site, _want, [big, little]) => toChars(big, site).indexOf(toChars(little, site)),
    "setlocale(category, locale = 0)": (_site, _want, [category, name]) => setLocale(toInteger(category), name),
    "localeconv()": () => newHash(["decimal_point", "."]),
    "mblen(s, n = ~0)": (_site, _want, [text, limit]) => firstCharacter(text, limit)[0],
  });
  defineAliasingSubs(posix, {
    "mbtowc(pwc, s, n = ~0)": (site, _want, [target, text, limit]) => {
      const [size, code] = firstCharacter(valueOf(text), valueOf(limit));
      if (size >= 0 && valueOf(text) !== undefined) cellOf(target).set(code, site);
      return size;
    },
    "wctomb(s, wchar)": (site, _want, [target, wide]) => {
      const code = toInteger(valueOf(wide));
      if (code < 0 || (code > 0x7f && !isUtf8Locale())) return -1;
      const bytes = encodeUtf8(charFromCode(code));
      cellOf(target).set(bytes, site);
      return bytes.length;
    },
  });
}
