// `\w`, `[:alpha:]` and their kin, under each of Perl's character set rules.
import { isUtf8Locale } from "../../core/locale";
import type { Rules } from "../syntax/tree";
import { propertyNamed } from "../unicode/database";
import { type CharSet, type Ranges, SubjectKind, complement, difference, fromEnds, rangesOf, union } from "./char-set";

const LATIN1_LETTERS = "\xaa\xaa\xb5\xb5\xba\xba\xc0\xd6\xd8\xf6\xf8\xff";

/** Range ends within ASCII and in the rest of Latin-1, then the Unicode properties that add the wider members. */
type Definition = readonly [ascii: string, latin1: string, wider?: string];

const DEFINITIONS: Readonly<Record<string, Definition>> = {
  alpha: ["AZaz", LATIN1_LETTERS, "alpha"],
  alnum: ["09AZaz", LATIN1_LETTERS, "alpha gc=nd"],
  word: ["09AZ__az", LATIN1_LETTERS, "alpha gc=m gc=nd gc=pc joinc"],
  cased: ["AZaz", LATIN1_LETTERS, "cased"],
  ascii: ["\0\x7f", ""],
  blank: ["\t\t  ", "\xa0\xa0", "gc=zs"],
  cntrl: ["\0\x1f\x7f\x7f", "\x80\x9f"],
  digit: ["09", "", "gc=nd"],
  graph: ["!~", "\xa1\xff", "gc=l gc=m gc=n gc=p gc=s gc=cf gc=co"],
  print: [" ~", "\xa0\xff", "gc=l gc=m gc=n gc=p gc=s gc=cf gc=co gc=zs"],
  lower: ["az", "\xaa\xaa\xb5\xb5\xba\xba\xdf\xf6\xf8\xff", "lower"],
  upper: ["AZ", "\xc0\xd6\xd8\xde", "upper"],
  punct: ["!/:@[`{~", "\xa1\xa1\xa7\xa7\xab\xab\xb6\xb7\xbb\xbb\xbf\xbf", "gc=p"],
  space: ["\t\r  ", "\x85\x85\xa0\xa0", "wspace"],
  vertical: ["\n\r", "\x85\x85", "gc=zl gc=zp"],
  xdigit: ["09AFaf", "", "hex"],
};

export const posixNames = (): string[] => Object.keys(DEFINITIONS).filter(isPosixName);

export const isPosixName = (name: string): boolean =>
  name !== "cased" && name !== "vertical" && Object.hasOwn(DEFINITIONS, name);

const wholeClasses = new Map<Definition, Ranges>();

function wholeClass(definition: Definition): Ranges {
  if (!wholeClasses.has(definition)) {
    const [ascii, latin1, wider] = definition;
    const parts = (wider?.split(" ") ?? []).map((part) => {
      const [property, value = "y"] = part.split("=");
      return propertyNamed(property)!.members(value)!;
    });
    wholeClasses.set(definition, rangesOf(union([fromEnds(ascii + latin1), ...parts])));
  }
  return wholeClasses.get(definition)!;
}

export function namedClass(name: string, rules: Rules, caseless = false): CharSet {
  const definition = DEFINITIONS[caseless && (name === "upper" || name === "lower") ? "cased" : name];
  const [ascii, latin1] = definition;
  if (rules === "a" || rules === "aa") return fromEnds(ascii);
  const set: CharSet = (subject) => {
    if (subject === SubjectKind.wide) return wholeClass(definition);
    return fromEnds(rules === "u" || subject === SubjectKind.narrow ? ascii + latin1 : ascii);
  };
  if (rules !== "l") return set;
  // In the C locale the upper half of Latin-1 belongs to no class.
  return (subject) =>
    rangesOf(isUtf8Locale() ? namedClass(name, "u", caseless) : difference(set, fromEnds("\x80\xff")), subject);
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
