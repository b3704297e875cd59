import type { Scanner } from "./scanner";
import type { Modifiers, Rules } from "./tree";

const countOf = (letters: string, letter: string): number => letters.split(letter).length - 1;

function rulesIn(letters: string): Rules | undefined {
  return countOf(letters, "a") > 1 ? "aa" : (/[adlu]/.exec(letters)?.[0] as Rules | undefined);
}

/** The modifiers of an operator, from its flags. */
export function modifiersOf(flags: string): Modifiers {
  return {
    caseless: flags.includes("i"),
    multiline: flags.includes("m"),
    dotAll: flags.includes("s"),
    extended: Math.min(countOf(flags, "x"), 2),
    noCapture: flags.includes("n"),
    rules: rulesIn(flags) ?? "d",
  };
}

export function flagsOf({ rules, multiline, dotAll, caseless, extended, noCapture }: Modifiers): string {
  const letters = [multiline && "m", dotAll && "s", caseless && "i", "x".repeat(extended), noCapture && "n"];
  return rules + letters.filter(Boolean).join("");
}

function checkRules(scanner: Scanner, letter: string, earlier: Rules | undefined, negating: boolean): void {
  if (negating) scanner.fail(`Regexp modifier "${letter}" may not appear after the "-"`);
  if (!earlier || (earlier === "a" && letter === "a")) return;
  if (earlier[0] !== letter) scanner.fail(`Regexp modifiers "${earlier[0]}" and "${letter}" are mutually exclusive`);
  scanner.fail(`Regexp modifier "${letter}" may ${letter === "a" ? "appear a maximum of twice" : "not appear twice"}`);
}

function warnOfUseless(scanner: Scanner, letter: string, negating: boolean, earlier: string): void {
  if (letter === "p" && negating) scanner.warn("Useless use of (?-p)");
  if (letter === "p" || earlier.includes(letter) || (letter === "g" && earlier.includes("c"))) return;
  const advice = `${negating ? "don't " : ""}use /${letter === "c" ? "gc" : letter} modifier`;
  scanner.warn(`Useless (?${negating ? "-" : ""}${letter}) - ${advice}`);
}

/** Reads the `^i-x` of `(?^i-x:`, up to its colon or parenthesis. `open` is where the group starts. */
export function parseModifiers(scanner: Scanner, open: number): Modifiers {
  if (scanner.strict && scanner.peek() === ")") scanner.warn("Empty (?) without any modifiers", scanner.index + 1);
  const reset = scanner.eat("^");
  let on = "";
  let off: string | undefined;
  while (!scanner.look(/[:)]/y)) {
    if (scanner.atEnd) scanner.fail("Sequence (?... not terminated");
    const letter = scanner.next();
    if (letter === "-" && !reset && off === undefined) off = "";
    else if (!"imsxnpocgadlu".includes(letter) || (letter === "d" && reset)) {
      scanner.fail(`Sequence ${scanner.source.slice(open, scanner.index)}...) not recognized`);
    }
    if ("adlu".includes(letter)) checkRules(scanner, letter, rulesIn(on), off !== undefined);
    if ("ocgp".includes(letter)) warnOfUseless(scanner, letter, off !== undefined, off ?? on);
    if (off === undefined) on += letter;
    else off += letter;
  }
  if (on.includes("p")) scanner.preserves = true;
  if (on.includes("l")) scanner.usesLocale = true;
  const base = reset ? modifiersOf("") : scanner.modifiers;
  const flag = (letter: string, inherited: boolean): boolean =>
    !off?.includes(letter) && (inherited || on.includes(letter));
  const rules = rulesIn(on) ?? base.rules;
  return {
    caseless: flag("i", base.caseless),
    multiline: flag("m", base.multiline),
    dotAll: flag("s", base.dotAll),
    extended: off?.includes("x") ? 0 : Math.min(countOf(on, "x"), 2) || base.extended,
    noCapture: flag("n", base.noCapture),
    rules: rules === "d" && scanner.needsUnicode ? "u" : rules,
  };
}
