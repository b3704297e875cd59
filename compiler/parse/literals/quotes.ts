// The quote-like operators.
import { Hint } from "../../../runtime/core/hints";
import type { Expr } from "../../ast";
import { overridableBuiltin } from "../expressions/calls";
import { parseListSlices } from "../expressions/subscripts";
import { list, string } from "../nodes";
import type { Parser } from "../parser";
import { readString, skipToDelimiter } from "./delimited";
import { parseInterpolated } from "./interpolation";
import { parseMatch, parseQuotedPattern, parseSubstitution } from "./patterns";
import { parseTransliteration } from "./transliteration";

/** From the opening delimiter on. `isCore` marks `CORE::qx`, which no `readpipe` overrides. */
export function parseQuote(p: Parser, operator: string, at: number, isCore = false): Expr {
  skipToDelimiter(p);
  switch (operator) {
    case "q":
      return singleQuoted(p, at, readString(p).text);
    case "qq":
      return parseInterpolated(p, readString(p));
    case "qw":
      return parseListSlices(p, parseWords(p, at));
    case "qx": {
      const source = readString(p);
      const command = source.opener === "'" ? singleQuoted(p, at, source.text) : parseInterpolated(p, source);
      return overridableBuiltin(p, at, "readpipe", [command], isCore);
    }
    case "m":
      return parseMatch(p, at);
    case "qr":
      return parseQuotedPattern(p, at);
    case "s":
      return parseSubstitution(p, at);
    default:
      return parseTransliteration(p, at);
  }
}

/** Source text as a string, with nothing special in it. `raw` is how it was written, if that differs. */
export function verbatim(p: Parser, at: number, text: string, raw = text): Expr {
  const literal = string(at, p.decode(text), p.isWide(text));
  return p.hinted(Hint.newString) ? p.host.overloadConstant("q", literal, p.decode(raw), "q") : literal;
}

export const singleQuoted = (p: Parser, at: number, raw: string): Expr =>
  verbatim(p, at, raw.includes("\\\\") ? raw.replaceAll("\\\\", "\\") : raw, raw);

function parseWords(p: Parser, at: number): Expr {
  const { text } = readString(p);
  if (text.includes(",")) p.warn("qw", "Possible attempt to separate words with commas");
  if (text.includes("#")) p.warn("qw", "Possible attempt to put comments in qw() list");
  const words = text.match(/[^ \t-\r]+/g) ?? [];
  return list(
    at,
    words.map((word) => singleQuoted(p, at, word)),
    true,
  );
}
