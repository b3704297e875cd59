// From source text to a `Pattern`, with perl's errors and warnings, through a cache.
import { die } from "../core/errors";
import { Hint } from "../core/hints";
import { perInterpreter } from "../core/interpreter";
import type { Site } from "../core/site";
import type { WarningCategory } from "../core/warning-categories";
import { warnIf } from "../core/warnings";
import { characterNamed } from "../text/names";
import { internalBytes } from "../text/utf8";
import { charsOf } from "../values/text";
import type { PerlString } from "../values/value";
import { describeIfDebugging } from "./debug";
import { effectiveFlags } from "./flags";
import { Pattern } from "./pattern";
import { codePoints } from "./sets/char-set";
import { modifiersOf } from "./syntax/modifiers";
import { parsePattern } from "./syntax/parser";
import { type PatternEnvironment, PatternError } from "./syntax/scanner";
import { findProperty } from "./unicode/user-properties";

const CACHE_SIZE = 2000;
const cache = perInterpreter(() => new Map<string, Pattern>());

/** The length of each code block that the Perl parser has read, by its offset. */
type CodeLengths = ReadonlyMap<number, number>;

function parse(site: Site, source: PerlString, flags: string, codeLengths?: CodeLengths): Pattern {
  const environment: PatternEnvironment = {
    strict: flags.endsWith("!"),
    characterName(name) {
      const chars = characterNamed(name);
      return chars === undefined ? undefined : codePoints(chars);
    },
    property: (name, caseless) => findProperty(site, name, caseless),
    codeLength: (offset) => codeLengths?.get(offset),
  };
  try {
    const syntax = parsePattern(
      charsOf(source),
      modifiersOf(flags),
      typeof source !== "string" && source.chars !== "",
      environment,
    );
    return new Pattern(source, flags.replace(/[adlu!]/g, ""), syntax);
  } catch (thrown) {
    if (thrown instanceof PatternError) die(site, thrown.message);
    throw thrown;
  }
}

/** `flags` are those of `effectiveFlags`. It gives no warnings. */
export function compilePattern(site: Site, written: PerlString, flags: string, codeLengths?: CodeLengths): Pattern {
  const source = site.hints.bits & Hint.bytes ? internalBytes(written) : written;
  const chars = charsOf(source);
  // A property may be one that the current package defines.
  const owner = chars.includes("{") ? site.hints.package : "";
  const key = `${flags}${typeof source === "string" ? " " : "+"}${owner} ${chars}`;
  const patterns = cache();
  let pattern = patterns.get(key);
  if (!pattern) {
    if (patterns.size >= CACHE_SIZE) patterns.clear();
    patterns.set(key, (pattern = parse(site, source, flags, codeLengths)));
  }
  return pattern;
}

/** What perl prints each time it compiles a pattern. */
export function reportCompilation(site: Site, pattern: Pattern): void {
  describeIfDebugging(site, pattern);
  for (const { category, message, byDefault } of pattern.syntax.warnings) {
    warnIf(site, category as WarningCategory, message, byDefault);
  }
}

/** Gives the errors and warnings of a literal pattern, as perl does while compiling. */
export function checkPattern(site: Site, source: PerlString, written: string): void {
  reportCompilation(site, compilePattern(site, source, effectiveFlags(site.hints, written)));
}
