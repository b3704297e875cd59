// `\w`, `[:alpha:]` and their kin, under each of Perl's character set rules.
import type { Rules } from "../syntax/tree";
import { type CharSet, complement, deferred, fromEnds, nativeSet, union } from "./char-set";

const LATIN1_LETTERS = "\xaa\xaa\xb5\xb5\xba\xba\xc0\xd6\xd8\xf6\xf8\xff";
const INVISIBLE = "\\p{Cc}\\p{Cs}\\p{Cn}";

/** Range ends within ASCII, range ends in the rest of Latin-1, and the whole of Unicode as a JavaScript class. */
type Definition = readonly [ascii: string, latin1: string, unicode: string];

function definition(name: string): Definition | undefined {
  switch (name) {
    case "alpha":
      return ["AZaz", LATIN1_LETTERS, "\\p{Alpha}"];
    case "alnum":
      return ["09AZaz", LATIN1_LETTERS, "\\p{Alpha}\\p{Nd}"];
    case "word":
      return ["09AZ__az", LATIN1_LETTERS, "\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\u200c\\u200d"];
    case "cased":
      return ["AZaz", LATIN1_LETTERS, "\\p{Cased}"];
    case "ascii":
      return ["\0\x7f", "", "\\0-\\x7f"];
    case "blank":
      return ["\t\t  ", "\xa0\xa0", "\\t\\p{Zs}"];
    case "cntrl":
      return ["\0\x1f\x7f\x7f", "\x80\x9f", "\\p{Cc}"];
    case "digit":
      return ["09", "", "\\p{Nd}"];
    case "graph":
      return ["!~", "\xa1\xff", `^\\p{White_Space}${INVISIBLE}`];
    case "print":
      return [" ~", "\xa0\xff", `^\\u2028\\u2029${INVISIBLE}`];
    case "lower":
      return ["az", "\xaa\xaa\xb5\xb5\xba\xba\xdf\xf6\xf8\xff", "\\p{Lowercase}"];
    case "upper":
      return ["AZ", "\xc0\xd6\xd8\xde", "\\p{Uppercase}"];
    case "punct":
      return ["!/:@[`{~", "\xa1\xa1\xa7\xa7\xab\xab\xb6\xb7\xbb\xbb\xbf\xbf", "\\p{P}$+<=>\\^`|~"];
    case "space":
      return ["\t\r  ", "\x85\x85\xa0\xa0", "\\p{White_Space}"];
    case "vertical":
      return ["\n\r", "\x85\x85", "\\n-\\r\\x85\\u2028\\u2029"];
    case "xdigit":
      return ["09AFaf", "", "\\p{Hex_Digit}"];
    default:
      return undefined;
  }
}

export const isPosixName = (name: string): boolean =>
  name !== "cased" && name !== "vertical" && definition(name) !== undefined;

export function namedClass(name: string, rules: Rules, caseless = false): CharSet {
  const [ascii, latin1, unicode] = definition(caseless && (name === "upper" || name === "lower") ? "cased" : name)!;
  if (rules === "a" || rules === "aa") return fromEnds(ascii);
  return deferred((flagged) => {
    if (!flagged) return fromEnds(rules === "u" ? ascii + latin1 : ascii);
    const whole = unicode.startsWith("^") ? complement(nativeSet(unicode.slice(1))) : nativeSet(unicode);
    if (rules !== "l") return whole;
    // Every locale is taken to be "C", in which the upper half of Latin-1 belongs to no class.
    return complement(union([complement(whole), fromEnds("\x80\xff")]));
  });
}

/** The class of `\d`, `\W` and the like, if `letter` names one. */
export function escapeClass(letter: string, rules: Rules): CharSet | undefined {
  const index = "dswhvDSWHV".indexOf(letter);
  if (index < 0 || letter === "") return undefined;
  const names = ["digit", "space", "word", "blank", "vertical"];
  const name = names[index % names.length];
  const set = namedClass(name, name === "blank" || name === "vertical" ? "u" : rules);
  return index < names.length ? set : complement(set);
}
