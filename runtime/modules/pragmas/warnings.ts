import { compiling } from "../../core/compiling";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { Accessor } from "../../values/magic";
import { dieReadOnly } from "../../values/scalar";
import type { Value } from "../../values/value";
import { ComputedHash } from "../computed-hash";
import { PackageBuilder } from "../module";
import { checkCategory, installWarningChecks } from "./warning-checks";
import { categories, defaultMask, FATAL, maskLength, maskOf, ON, registerCategory, withFlags } from "./warning-masks";

const isModifier = (word: string): boolean => word === "FATAL" || word === "NONFATAL";

const currentMask = (): string => compiling().warnings ?? (perl.warnFlag ? maskOf("all", ON) : defaultMask());

function wordsOf(args: Value[]): string[] {
  const words = args.map((word) => toChars(word));
  return words.length === 0 || (words.length === 1 && isModifier(words[0])) ? [...words, "all"] : words;
}

function enable(initial: string, words: string[], site: Site): string {
  let mask = initial;
  let modifier = "";
  for (const word of words) {
    if (isModifier(word)) modifier = word;
    else if (word.startsWith("-")) mask = disable(mask, [word.slice(1)], site);
    else {
      mask = withFlags(mask, checkCategory(word, site), modifier === "FATAL" ? ON | FATAL : ON, true);
      if (modifier === "NONFATAL") mask = withFlags(mask, word, FATAL, false);
    }
  }
  return mask;
}

function disable(initial: string, words: string[], site: Site): string {
  return words
    .filter((word) => word !== "FATAL")
    .reduce((mask, word) => withFlags(mask, checkCategory(word, site), ON | FATAL, false), initial);
}

function installVariables({ stash }: PackageBuilder): void {
  const table = (name: string, compute: (category: string) => Value): void =>
    stash.glob(name).hash.setMagic(new ComputedHash(categories, compute));
  const variable = (name: string, read: () => Value): void =>
    stash.glob(name).scalar.addMagic(new Accessor(read, (_value, site) => dieReadOnly(site)));
  table("Offsets", (category) => 2 * categories().indexOf(category));
  table("Bits", (category) => maskOf(category, ON));
  table("DeadBits", (category) => maskOf(category, FATAL));
  variable("NONE", () => maskOf("all", 0));
  variable("DEFAULT", defaultMask);
  variable("LAST_BIT", () => 2 * categories().length);
  variable("BYTES", maskLength);
}

export default function install(): void {
  const warnings = new PackageBuilder("warnings", "1.58");
  warnings.sub("import", (site, _want, args) => {
    return (compiling().warnings = enable(currentMask(), wordsOf(args.slice(1)), site));
  });
  warnings.sub("unimport", (site, _want, args) => {
    return (compiling().warnings = disable(currentMask(), wordsOf(args.slice(1)), site));
  });
  warnings.sub("bits", (site, _want, args) => enable(maskOf("all", 0), wordsOf(args), site));
  warnings.sub("_bits", (site, _want, [mask, ...words]) => enable(toChars(mask), wordsOf(words), site));
  warnings.sub("register_categories", (_site, _want, names) => {
    for (const name of names) registerCategory(toChars(name));
    return undefined;
  });
  installWarningChecks(warnings);
  installVariables(warnings);
}
