// Case mapping. A string of bytes has only ASCII letters, unless `unicode_strings` is on.
import { hasFeature, Hint } from "../core/hints";
import { isUtf8Locale } from "../core/locale";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { visibleString } from "../operators/comparison";
import { charsOf, codeOfChar, fromChars, isAscii, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { hexCode } from "./characters";

type Mapping = (chars: string) => string;

const IOTA_SUBSCRIPT = "\u0345";

/** An iota subscript becomes a letter, so the accents after it go before, to stay on their own letter. */
const upper: Mapping = (chars) =>
  (chars.includes(IOTA_SUBSCRIPT) ? chars.replace(new RegExp("(\u0345)(\\p{M}+)", "gu"), "$2$1") : chars).toUpperCase();

/** JavaScript would give a sigma at the end of a word its final form. */
const lower: Mapping = (chars) => (chars.includes("Σ") ? chars.replaceAll("Σ", "σ") : chars).toLowerCase();

/** Cherokee folds to its capitals, and the dotless i to itself. */
const fold: Mapping = (chars) =>
  chars.replace(/([\u13a0-\u13fd\uab70-\uabbf]+)|[^\u13a0-\u13fd\uab70-\uabbf\u0131]+/g, (run, cherokee) =>
    cherokee ? upper(run) : lower(lower(run).toUpperCase()),
  );

const DIGRAPHS = "ǄǅǆǇǈǉǊǋǌǱǲǳ";

/** Of one character. */
function title(char: string): string {
  if (char < "\x80") return upper(char);
  const digraph = DIGRAPHS.indexOf(char);
  if (digraph >= 0) return DIGRAPHS[digraph - (digraph % 3) + 1];
  const isGeorgian = char >= "\u10d0" && char <= "\u10ff";
  const capital = isGeorgian ? char : upper(char);
  if (capital.length <= char.length || char === "ŉ") return capital;
  if (!capital.endsWith("\u0399")) return capital[0] + lower(capital.slice(1));
  const subscripted = capital.slice(0, -1) + IOTA_SUBSCRIPT;
  return subscripted.normalize().length === 1 ? subscripted.normalize() : subscripted;
}

/** Whether the upper half of a string of bytes is Latin-1. */
export const bytesAreUnicode = ({ hints }: Site): boolean =>
  (hints.bits & Hint.bytes) === 0 && (hints.bits & Hint.locale ? isUtf8Locale() : hasFeature(hints, "unicode_strings"));

/** In the C locale the upper half of Latin-1 has no case, and no wider letter may map into Latin-1. */
function mappedInC(chars: string, mapping: Mapping): string {
  return chars.replace(/[a-zA-Z]|[^\0-\xff]/gu, (char) => {
    const result = mapping(char);
    if (isAscii(char) || !/[\0-\xff]/.test(result)) return result;
    return mapping !== fold ? char : result === "ss" ? "\u017f\u017f" : result === "st" ? "\ufb06" : char;
  });
}

function mapped(site: Site, string: PerlString, mapping: Mapping): PerlString {
  if (typeof string !== "string") {
    warnOfNonCharacters(site, string.chars);
    const inC = (site.hints.bits & Hint.locale) !== 0 && !isUtf8Locale();
    return new Text(inC ? mappedInC(string.chars, mapping) : mapping(string.chars), string.knownAstral);
  }
  if (isAscii(string)) return mapping(string);
  return bytesAreUnicode(site) ? fromChars(mapping(string)) : string.replace(/[a-z]+/gi, (run) => mapping(run));
}

function warnOfNonCharacters(site: Site, chars: string): void {
  if (!/[\ud800-\udfff]/.test(chars)) return;
  for (const [char] of chars.matchAll(/[\ud800-\udfff\u{10c000}-\u{10efff}]/gu)) {
    const code = codeOfChar(char.codePointAt(0)!);
    const start = `Operation "${site.operation}" returns its argument for`;
    if (code < 0x10000) warnIf(site, "surrogate", `${start} UTF-16 surrogate U+${hexCode(code)}`, true);
    else if (code > 0x10ffff) warnIf(site, "non_unicode", `${start} non-Unicode code point 0x${hexCode(code)}`, true);
  }
}

function firstMapped(site: Site, value: Value, mapping: Mapping): PerlString {
  const string = visibleString(value, site);
  const chars = charsOf(string);
  if (chars === "") return string;
  const size = chars.codePointAt(0)! > 0xffff ? 2 : 1;
  const first = mapped(site, typeof string === "string" ? chars[0] : new Text(chars.slice(0, size)), mapping);
  return typeof first === "string" ? first + chars.slice(1) : new Text(first.chars + chars.slice(size));
}

export const lc = (site: Site, value: Value): PerlString =>
  typeof value === "string" && isAscii(value) ? value.toLowerCase() : mapped(site, visibleString(value, site), lower);

export const uc = (site: Site, value: Value): PerlString =>
  typeof value === "string" && isAscii(value) ? value.toUpperCase() : mapped(site, visibleString(value, site), upper);

export const fc = (site: Site, value: Value): PerlString => mapped(site, visibleString(value, site), fold);
export const lcfirst = (site: Site, value: Value): PerlString => firstMapped(site, value, lower);
export const ucfirst = (site: Site, value: Value): PerlString => firstMapped(site, value, title);
