// The names that `\p{...}` accepts, matched loosely as Perl does.
import { type CharSet, MAX_UNICODE, complement, everything, fromEnds, intersection, union } from "../sets/char-set";
import { isPosixName, namedClass } from "../sets/named-classes";
import { type Property, loosely, propertyNamed } from "./database";

/** How closely a decimal must approach a fraction such as 1/3. */
const TOLERANCE = 5e-4;

/** A property, and between delimiters a pattern for its values. */
export const WILDCARD = /^([\w\s-]+)(?:=|:(?!:))\s*\\?[!-*,./:-@[^`|~](.*?)\\?[^\w\s]$/s;

const members = (property: string, value: string): CharSet | undefined => propertyNamed(property)!.members(value);

function category(name: string, caseless: boolean): CharSet | undefined {
  const cased = name === "l&" || (caseless && /^(l[ult]|(upper|lower|title)caseletter)$/.test(name));
  return members("gc", cased ? "lc" : name);
}

function binary(name: string, value: string, caseless: boolean): CharSet | undefined {
  const property = propertyNamed(name);
  if (!property?.isBinary) return undefined;
  return members(caseless && /^(upper|lower)$/.test(property.name) ? "cased" : name, value);
}

function perlProperty(name: string, caseless: boolean): CharSet | undefined {
  switch (name) {
    case "all":
      return everything();
    case "any":
    case "unicode":
      return [0, MAX_UNICODE];
    case "assigned":
      return complement(members("gc", "cn")!);
    case "horizspace":
      return namedClass("blank", "u");
    case "vertspace":
      return namedClass("vertical", "u");
    case "spaceperl":
    case "xperlspace":
      return namedClass("space", "u");
    case "perlspace":
    case "perlword":
      return namedClass(name.slice("perl".length), "a");
    case "title":
    case "titlecase":
      return caseless ? members("cased", "y") : members("gc", "lt");
    case "perlidstart":
    case "perlidcont":
      return identifierCharacters(name === "perlidstart");
    case "perlcharnamebegin":
      return intersection(members("xids", "y")!, namedClass("alpha", "u"));
    case "perlcharnamecontinue":
      return union([identifierCharacters(false), fromEnds("  ()--")]);
  }
  const [, prefix, base] = /^(x?posix)?(.*)$/s.exec(name)!;
  // A bare `Punct` is the general category, which lacks the nine ASCII symbols of the POSIX class.
  if (!isPosixName(base) || name === "punct") return undefined;
  return namedClass(base, prefix === "posix" ? "a" : "u", caseless);
}

function identifierCharacters(start: boolean): CharSet {
  const allowed = union([members(start ? "xids" : "xidc", "y")!, fromEnds("__")]);
  return intersection(allowed, namedClass("word", "u"));
}

const singleForm = (name: string, caseless: boolean): CharSet | undefined =>
  perlProperty(name, caseless) ??
  category(name, caseless) ??
  binary(name, "y", caseless) ??
  members("scx", name) ??
  members("blk", name);

/** Reads `+01_000`, `1/2` or `5e-1`; anything else is NaN. */
function numberIn(written: string): number {
  const text = written.trim().replace(/(?<=\d)_(?=\d)/g, "");
  const fraction = /^([-+]?\d+)\/(\+?\d+)$/.exec(text);
  if (fraction) return Number(fraction[1]) / Number(fraction[2]);
  return /^[-+]?\d+(\.\d*)?(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

function byValue(property: Property, written: string): CharSet | undefined {
  const number = numberIn(written);
  if (Number.isNaN(number)) return /^[-+\d]/.test(written.trim()) ? undefined : property.members(loosely(written));
  const slack =
    property.name === "nv" && written.includes(".") && !Number.isInteger(number) ? Math.abs(number) * TOLERANCE : 0;
  return property.membersWhere((spelling) => Math.abs(numberIn(spelling) - number) <= slack);
}

/** Everything assigned by a version of Unicode. */
function presentIn(written: string): CharSet | undefined {
  const age = propertyNamed("age")!;
  const version = numberIn(written.replace(/^\s*v(\d+)_?(\d)\s*$/i, "$1.$2"));
  const exact = byValue(age, written);
  return exact && version ? age.membersWhere((spelling) => numberIn(spelling) <= version) : exact;
}

function compoundForm(name: string, value: string, caseless: boolean): CharSet | undefined {
  if (name === "in" || name === "presentin") return presentIn(value);
  const property = propertyNamed(name);
  if (property?.name === "gc") return category(loosely(value), caseless);
  return property && (property.isBinary ? binary(name, loosely(value), caseless) : byValue(property, value));
}

export function builtinProperty(written: string, caseless: boolean): CharSet | undefined {
  const [left, value] = written.replace(/(?<=^|[=:\s]|is_?)L_\s*$/i, "LC").split(/[=:](.*)/s);
  const name = loosely(left);
  const unprefixed = name.replace(/^is/, "");
  if (value !== undefined) return compoundForm(unprefixed, value, caseless);
  return (
    singleForm(name, caseless) ??
    (name.startsWith("in") ? members("blk", name.slice(2)) : singleForm(unprefixed, caseless))
  );
}
