// Locales, and the functions on strings and multibyte characters.
import { CATEGORIES, isUtf8Locale, knownLocale, locales } from "../../core/locale";
import { EINVAL, ENOENT, fail } from "../../host/errors";
import { bytesOf } from "../../io/names";
import { decodeSequence, encodeUtf8, sequenceLength } from "../../text/utf8";
import { stringify, toChars, toInteger } from "../../values/convert";
import { newHash } from "../../values/hash";
import { cellOf, valueOf } from "../../values/scalar";
import { charFromCode } from "../../values/text";
import type { Value } from "../../values/value";
import { orderOfStrings } from "../../operators/comparison";
import { defineAliasingSubs, defineSubs } from "../extension/arguments";
import type { PackageBuilder } from "../module";
import { CONSTANTS } from "./constants";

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
