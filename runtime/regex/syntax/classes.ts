// Bracketed character classes.
import { type CharSet, MAX_ASCII, codePoints, complement, SubjectKind, normalize, union } from "../sets/char-set";
import { Folder } from "../sets/folding";
import { escapeClass, isPosixName, namedClass } from "../sets/named-classes";
import { characterEscape, namedCharacters, octalEscape, propertyEscape } from "./characters";
import { checkStrictRange, warnOfBarePosix, warnOfNearPosix } from "./class-warnings";
import type { Scanner } from "./scanner";
import { type Node, alternation, setNode } from "./tree";

const BACKSPACE = 8;
const HYPHEN = 45;

/** One character, the several of a named sequence, or a whole class. */
type Member = number | { codes: number[] } | CharSet;

const isSequence = (item: Member): item is { codes: number[] } => typeof item === "object" && "codes" in item;

interface Contents {
  readonly pairs: number[];
  readonly sets: CharSet[];
  /** Runs of characters that the class matches as a unit. */
  readonly strings: number[][];
}

/** `[:alpha:]`, if one starts here. */
export function posixClass(scanner: Scanner): CharSet | undefined {
  const reserved = scanner.look(/\[([=.])(?:[\w-]*|.)\1\]/sy);
  if (reserved) {
    const [{ length }, mark] = reserved;
    scanner.fail(`POSIX syntax [${mark} ${mark}] is reserved for future extensions`, scanner.index + length);
  }
  const found = scanner.look(/\[:(\^?)([^\sA-Z[\]:;\\^]{3,}):\]/y);
  if (!found) return undefined;
  const [text, caret, name] = found;
  scanner.index += text.length;
  if (!isPosixName(name)) scanner.fail(`POSIX class ${text} unknown`);
  scanner.noteRules("w");
  const set = namedClass(name, scanner.modifiers.rules, scanner.modifiers.caseless);
  return caret ? complement(set) : set;
}

/** Entered after the backslash. */
function escapedMember(scanner: Scanner): Member {
  if (/[0-7]/.test(scanner.peek())) return octalEscape(scanner, scanner.strict);
  const letter = scanner.next();
  if (letter === "b") return BACKSPACE;
  if (letter === "p" || letter === "P") return propertyEscape(scanner, letter);
  if (letter === "N") {
    if (!scanner.look(/\{(?![\d, \t]+\})/y))
      scanner.fail("\\N in a character class must be a named character: \\N{...}");
    const codes = namedCharacters(scanner);
    return codes.length === 1 ? codes[0] : { codes };
  }
  scanner.noteRules(letter);
  const known = escapeClass(letter, scanner.modifiers.rules) ?? characterEscape(scanner, letter);
  if (known !== undefined) return known;
  if (/[a-z\d]/i.test(letter))
    scanner.complain(`Unrecognized escape \\${letter} in character class`, " passed through");
  return letter.codePointAt(0)!;
}

function lookForPosix(scanner: Scanner, at: number): void {
  const { index } = scanner;
  if (at < scanner.explainedTo) return;
  scanner.index = at;
  scanner.explainedTo = warnOfNearPosix(scanner) ?? at;
  scanner.index = index;
}

function member(scanner: Scanner): Member {
  const posix = scanner.peek() === "[" && posixClass(scanner);
  if (posix) return posix;
  if ("[:;".includes(scanner.peek())) lookForPosix(scanner, scanner.index);
  const char = scanner.next();
  if (char === "\\" && !scanner.atEnd) return escapedMember(scanner);
  if (scanner.strict && !scanner.modifiers.extended && /[\n-\r\x85\u2028\u2029]/.test(char)) {
    scanner.fail("Literal vertical space in [] is illegal except under /x");
  }
  return char.codePointAt(0)!;
}

function firstOfSequence(scanner: Scanner, { codes }: { codes: number[] }): number {
  if (scanner.strict) scanner.fail("\\N{} here is restricted to one character", scanner.index - 1);
  scanner.warn("Using just the first character returned by \\N{} in character class");
  return codes[0];
}

function add(contents: Contents, item: Member): void {
  if (typeof item === "number") contents.pairs.push(item, item);
  else if (isSequence(item)) contents.strings.push(item.codes);
  else contents.sets.push(item);
}

function skipLayout(scanner: Scanner): void {
  if (scanner.modifiers.extended > 1) scanner.skipBlanks();
}

function seesRangeHyphen(scanner: Scanner): boolean {
  return scanner.look(scanner.modifiers.extended > 1 ? /[ \t]*-[ \t]*[^\] \t]/y : /-[^\]]/y) !== null;
}

function parseRange(scanner: Scanner, contents: Contents, singlesOnly: boolean): void {
  const start = scanner.index;
  const written = (): string => scanner.source.slice(start, scanner.index);
  let low = member(scanner);
  const ranged = seesRangeHyphen(scanner);
  if (isSequence(low) && low.codes.length === 0) return scanner.warn("Ignoring zero length \\N{} in character class");
  if (isSequence(low) && (ranged || singlesOnly)) low = firstOfSequence(scanner, low);
  if (!ranged && scanner.strict && typeof low === "number") checkStrictRange(scanner, low, low, written());
  if (!ranged) return add(contents, low);
  scanner.take(/[ \t]*-/y);
  const parts = [low, HYPHEN];
  if (typeof low === "number") {
    skipLayout(scanner);
    let high = member(scanner);
    if (isSequence(high)) high = firstOfSequence(scanner, high);
    if (typeof high === "number") {
      if (high < low) scanner.fail(`Invalid [] range "${written()}"`);
      skipLayout(scanner);
      if (scanner.strict) checkStrictRange(scanner, low, high, written());
      contents.pairs.push(low, high);
      return;
    }
    parts.push(high);
  }
  scanner.complain(`False [] range "${written()}"`);
  for (const part of parts) add(contents, part);
}

/** The class that `contents` make, closed under case folding when `/i` is on. */
function contentsSet(scanner: Scanner, { pairs, sets }: Contents): CharSet {
  const ranges = normalize(pairs);
  const { caseless, rules } = scanner.modifiers;
  if (!caseless) return union([ranges, ...sets]);
  return union([(subject) => new Folder(rules, subject).close(ranges), ...sets]);
}

/** A backslash escape standing alone in `(?[ ])`. */
export function escapeAsSet(scanner: Scanner): CharSet {
  const contents: Contents = { pairs: [], sets: [], strings: [] };
  const item = member(scanner);
  add(contents, isSequence(item) ? firstOfSequence(scanner, item) : item);
  return contentsSet(scanner, contents);
}

/** Entered after the bracket. `inExtended` is for a class inside `(?[ ])`, which is always a plain set. */
export function parseClass(scanner: Scanner, inExtended = false): Node {
  const open = scanner.index;
  if (inExtended && scanner.peek() === ":") lookForPosix(scanner, open - 1);
  else if (!inExtended) scanner.explainedTo = warnOfBarePosix(scanner) ?? scanner.explainedTo;
  skipLayout(scanner);
  const negated = scanner.eat("^");
  const contents: Contents = { pairs: [], sets: [], strings: [] };
  const singlesOnly = negated || inExtended;
  skipLayout(scanner);
  do {
    if (scanner.atEnd && inExtended) scanner.fail("Syntax error in (?[...])");
    if (scanner.atEnd) scanner.fail("Unmatched [", open);
    parseRange(scanner, contents, singlesOnly);
    skipLayout(scanner);
  } while (!scanner.eat("]"));
  const { pairs, sets, strings } = contents;
  // As text, one character can share a fold with its neighbours: /[s][s]/i matches "\xdf".
  if (!singlesOnly && pairs.length === 2 && pairs[0] === pairs[1] && sets.length + strings.length === 0)
    return { kind: "text", codes: [pairs[0]], folding: scanner.folding };
  const set = contentsSet(scanner, contents);
  if (singlesOnly) return setNode(negated ? complement(set) : set);
  return alternation([...stringMembers(scanner, contents), setNode(set)]);
}

/** Under `/i`, a character listed by itself also matches its fold of several: `[ß]` matches "ss". */
function stringMembers(scanner: Scanner, { pairs, strings }: Contents): Node[] {
  const { caseless, rules } = scanner.modifiers;
  const members = strings.map((codes) => ({ codes, length: codes.length }));
  for (let i = 0; caseless && i < pairs.length; i += 2) {
    if (pairs[i] !== pairs[i + 1] || pairs[i] <= MAX_ASCII) continue;
    const { length } = codePoints(new Folder(rules, SubjectKind.wide).fold(pairs[i]));
    if (length > 1) members.push({ codes: [pairs[i]], length });
  }
  members.sort((a, b) => b.length - a.length);
  return members.map(({ codes }) => ({ kind: "text", codes, folding: scanner.folding }));
}
