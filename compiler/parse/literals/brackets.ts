// Which delimiters come in pairs.
import { encodeUtf8 } from "../../../runtime/text/utf8";
import type { Parser } from "../parser";

const ASCII_PAIRS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
/** Quotation marks pair up in either order. */
const QUOTATION_MARKS = "«»‘’“”‹›";

function extraPartner(opener: string): string | undefined {
  const mark = QUOTATION_MARKS.indexOf(opener);
  if (mark >= 0) return QUOTATION_MARKS[mark ^ 1];
  const next = String.fromCharCode(opener.charCodeAt(0) + 1);
  return /^\p{Ps}\p{Pe}$/u.test(opener + next) ? next : undefined;
}

/** The delimiter that ends what `opener` starts, both as they stand in the source. */
export function closerOf(p: Parser, opener: string): string {
  if (opener <= "~") return ASCII_PAIRS[opener] ?? opener;
  const character = p.decode(opener);
  const partner = extraPartner(character);
  if (partner === undefined) return opener;
  if (!p.has("extra_paired_delimiters")) {
    p.warnByDefault("deprecated", `Use of '${character}' is deprecated as a string delimiter`);
    return opener;
  }
  p.warnByDefault(
    "experimental::extra_paired_delimiters",
    `Use of '${character}' is experimental as a string delimiter`,
  );
  return character === opener ? partner : encodeUtf8(partner);
}
