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
  return flaggedIf(wide, chars.replace(quoted, "\\$&"));
}
