// The modifiers that pragmas add to those written on an operator.
import { Hint, type Hints, hasFeature } from "../core/hints";

/** By their bits in `$^H{reflags}`, where `X` is the second `x` and `!` is `use re 'strict'`. */
export const FLAG_BITS = "msixXnp   !";
/** By their numbers in `$^H{reflags_charset}`. */
export const CHARSETS = ["d", "l", "u", "a", "aa"];

function defaultRules(hints: Hints): string {
  const { bits } = hints;
  if (bits & Hint.locale) return "l";
  return !(bits & Hint.bytes) && hasFeature(hints, "unicode_strings") ? "u" : "d";
}

/** The flags that bear on compiling, in a fixed order: the rules, then any of `pmsixxn`, then `!`. */
export function effectiveFlags(hints: Hints, written: string): string {
  const lexical = hints.bits & Hint.reFlags ? hints.hash : undefined;
  const bits = Number(lexical?.reflags ?? 0);
  const all = written + [...FLAG_BITS].filter((_, bit) => bits & (1 << bit)).join("");
  const doubleX = /x.*x/.test(written) || all.includes("X");
  const modifiers = [..."pmsixXn!"].filter((flag) => (flag === "X" ? doubleX : all.includes(flag))).join("");
  const rules = written.replace(/[^adlu]/g, "") || CHARSETS[Number(lexical?.reflags_charset)];
  return (rules ?? defaultRules(hints)) + modifiers.replace("X", "x");
}
