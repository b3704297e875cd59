import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { visibleString } from "../operators/comparison";
import { charsOf, flaggedIf, isAscii } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { bytesAreUnicode } from "./case";

const QUOTED_PROPERTIES = ["Pat_Syn", "Pat_WS", "White_Space", "DI", "Cc"];
let quoted: RegExp | undefined;

/** A loop is several times quicker than `replace` on the short strings that are usual. */
function quoteNonWords(chars: string): string {
  let result = "";
  let from = 0;
  for (let at = 0; at < chars.length; at++) {
    const code = chars.charCodeAt(at);
    const letter = code | 0x20;
    if ((letter >= 0x61 && letter <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f) continue;
    result += `${chars.slice(from, at)}\\`;
    from = at;
  }
  return result + chars.slice(from);
}

export function quotemeta(site: Site, value: Value): PerlString {
  const string = visibleString(value, site);
  const chars = charsOf(string);
  const wide = typeof string !== "string";
  if (isAscii(chars) || !(wide || bytesAreUnicode(site))) return flaggedIf(wide, quoteNonWords(chars));
  quoted ??= new RegExp(`[${QUOTED_PROPERTIES.map((name) => `\\p{${name}}`).join("")}]`, "gu");
  // A locale could give any character of Latin-1 a meaning.
  const pattern = site.hints.bits & Hint.locale ? new RegExp(`[\\x80-\\xff]|${quoted.source}`, "gu") : quoted;
  return flaggedIf(wide, chars.replace(pattern, "\\$&"));
}
