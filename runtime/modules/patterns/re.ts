// The `re` pragma.
import { compiling } from "../../core/compiling";
import { Hint } from "../../core/hints";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { isWarningOn, warn, warnIf } from "../../core/warnings";
import { loadModule } from "../../loader/require";
import { literalsOf } from "../../regex/analysis/anchoring";
import { CHARSETS, FLAG_BITS } from "../../regex/flags";
import { Regexp } from "../../regex/regexp";
import { assignGlob } from "../../core/glob-assignment";
import { toChars, toInteger } from "../../values/convert";
import { fromChars } from "../../values/text";
import { listOrLast, type Result, type Value, VOID, type Want } from "../../values/value";
import { inPackage, PackageBuilder } from "../module";

const FUNCTIONS = ["is_regexp", "regexp_pattern", "regname", "regnames", "regnames_count", "regmust"];
const TAINT = 0x100000;

function setBit(bit: number, on: boolean): void {
  const state = compiling();
  state.bits = on ? state.bits | bit : state.bits & ~bit;
}

function setFlag(letter: string, on: boolean): void {
  const { hash } = compiling();
  const bit = 1 << FLAG_BITS.indexOf(letter);
  const bits = toInteger(hash.fetch("reflags"));
  hash.store("reflags", on ? bits | bit : bits & ~bit);
}

function setCharset(site: Site, letters: string, on: boolean): void {
  const { hash } = compiling();
  if (/a.*a.*a/.test(letters)) warn(site, 'The "a" flag may only appear a maximum of twice');
  let previous: string | undefined;
  for (const name of letters
    .replace(/a(.*a)?/, (all) => (all.length > 1 ? "aa" : "a") + all.replaceAll("a", ""))
    .match(/aa|./g) ?? []) {
    if (!on) {
      if (hash.fetch("reflags_charset") === CHARSETS.indexOf(name)) hash.delete("reflags_charset");
      continue;
    }
    if (previous === name) warn(site, `The "${name}" flag may not appear twice`);
    else if (previous) warn(site, `The "${previous}" and "${name}" flags are exclusive`);
    hash.store("reflags_charset", CHARSETS.indexOf((previous = name)));
  }
}

function setModifiers(site: Site, letters: string, on: boolean): void {
  const unknown = /[^adlumsixnp]/.exec(letters);
  if (unknown) return warn(site, `Unknown regular expression flag "${unknown[0]}"`);
  if (/x.*x.*x/.test(letters)) warn(site, 'The "x" flag may only appear a maximum of twice');
  setCharset(site, letters.replace(/[^adlu]/g, ""), on);
  for (const letter of letters.replace(/[adlu]/g, "").replace(/(x.*)x/, "$1X")) setFlag(letter, on);
}

function setStrict(site: Site, on: boolean): void {
  const { hash } = compiling();
  setFlag("!", on);
  if (on) warnIf(site, "experimental::re_strict", `"use re 'strict'" is experimental`, true);
  // It brings the warnings about patterns with it, and takes them away again.
  if (on ? isWarningOn(site.hints, "regexp") : !hash.exists("re_strict")) return;
  loadModule("warnings", site);
  callMethod("warnings", on ? "import" : "unimport", site, VOID, ["regexp"]);
  hash.store("re_strict", 1);
}

function change(site: Site, words: string[], on: boolean): undefined {
  const { hash } = compiling();
  for (const word of words) {
    if (word === "eval" || word === "taint") setBit(word === "eval" ? Hint.reEval : TAINT, on);
    else if (word === "strict") setStrict(site, on);
    else if (word.startsWith("/")) setModifiers(site, word.slice(1), on);
    else if (FUNCTIONS.includes(word))
      assignGlob(perl.glob(word, site.hints.package), perl.glob(word, "re").code, inPackage(site, "re"));
    else if (/^debug(color)?$/i.test(word)) {
      if (on) hash.store("regcomp", 1);
      else hash.delete("regcomp");
      if (word.startsWith("D")) break;
    } else warn(site, `Unknown "re" subpragma '${word}' (known ones are: 'debug', 'debugcolor', 'eval', 'taint')`);
  }
  const active = toInteger(hash.fetch("reflags")) !== 0 || hash.exists("reflags_charset");
  setBit(Hint.reFlags, active);
  if (hash.size > 0) setBit(Hint.localizeHash, true);
}

function turnAllOff(site: Site): undefined {
  for (const key of ["reflags", "reflags_charset", "regcomp"]) compiling().hash.delete(key);
  return change(site, ["eval", "taint", "strict"], false);
}

function regmust(_site: Site, want: Want, [value]: Value[]): Result {
  const literals = value instanceof Regexp ? literalsOf(value.pattern.syntax.root) : [];
  if (!literals.some(Boolean)) return undefined;
  return listOrLast(
    want,
    literals.map((text) => (text ? fromChars(`'${text}'`) : undefined)),
  );
}

export default function install(): void {
  const re = new PackageBuilder("re", "0.43");
  const wordsOf = (args: Value[]): string[] => args.slice(1).map((word) => toChars(word));
  re.sub("import", (site, _want, args) => change(site, wordsOf(args), true));
  re.sub("unimport", (site, _want, args) => (args.length > 1 ? change(site, wordsOf(args), false) : turnAllOff(site)));
  re.sub("regmust", regmust, "$");
  re.array("EXPORT_OK", [...FUNCTIONS]);
}
