// The code points that Unicode does not allow in interchange, which output and Encode warn of.
import { hexCode } from "../text/characters";
import type { Numeric } from "../values/value";

export function faultOf(code: Numeric): "surrogate" | "non_unicode" | "nonchar" | undefined {
  if (code < 0xd800) return undefined;
  if (code <= 0xdfff) return "surrogate";
  if (code > 0x10ffff) return "non_unicode";
  return (code >= 0xfdd0 && code <= 0xfdef) || (Number(code) & 0xfffe) === 0xfffe ? "nonchar" : undefined;
}

/** Finds at least every character with a fault. */
export const SUSPECT = /[\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff\u{1fffe}-\u{10ffff}]/u;

export function complaint(code: Numeric): string {
  const fault = faultOf(code);
  if (fault === "surrogate") return `UTF-16 surrogate U+${hexCode(code)}`;
  if (fault === "nonchar") return `Unicode non-character U+${hexCode(code)} is not recommended for open interchange`;
  return `Code point 0x${hexCode(code)} is not Unicode, may not be portable`;
}
