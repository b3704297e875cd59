import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { visibleString } from "../operators/comparison";
import { charsOf, flaggedIf, isAscii } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { bytesAreUnicode } from "./case";

const QUOTED_PROPERTIES = ["Pat_Syn", "Pat_WS", "White_Space", "DI", "Cc"];
let quoted: RegExp | undefined;

export function quotemeta(site: Site, value: Value): PerlString {
  const string = visibleString(value, site);
  const chars = charsOf(string);
  const wide = typeof string !== "string";
  if (isAscii(chars) || !(wide || bytesAreUnicode(site))) return flaggedIf(wide, chars.replace(/\W/g, "\\$&"));
  quoted ??= new RegExp(`[${QUOTED_PROPERTIES.map((name) => `\\p{${name}}`).join("")}]`, "gu");
  // A locale could give any character of Latin-1 a meaning.
  const pattern = site.hints.bits & Hint.locale ? new RegExp(`[\\x80-\\xff]|${quoted.source}`, "gu") : quoted;
  return flaggedIf(wide, chars.replace(pattern, "\\$&"));
}
