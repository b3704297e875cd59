// Backslash sequences outside bracketed classes.
import { MAX_BYTE, NEWLINE, complement, single } from "../sets/char-set";
import { escapeClass, namedClass } from "../sets/named-classes";
import { characterEscape, namedCharacters, octalEscape, propertyEscape } from "./characters";
import { seesBraceQuantifier } from "./quantifiers";
import { gBackreference, namedBackreference, numberedBackreference } from "./references";
import { type Scanner, isDigit } from "./scanner";
import { type Node, type SegmentType, alternation, setNode } from "./tree";

const CARRIAGE_RETURN = 13;
const SEGMENT_TYPES: Readonly<Record<string, SegmentType>> = {
  g: "grapheme",
  gcb: "grapheme",
  wb: "word",
  sb: "sentence",
  lb: "line",
};

export function literal(scanner: Scanner, codes: number[]): Node {
  if (codes.some((code) => code > MAX_BYTE)) scanner.hasWideLiteral = true;
  return { kind: "text", codes, folding: scanner.folding };
}

export const notNewline = (): Node => setNode(complement(single(NEWLINE)));

function boundary(scanner: Scanner, letter: string): Node {
  const negated = letter === "B";
  const { rules } = scanner.modifiers;
  if (!scanner.eat("{")) return { kind: "wordBoundary", word: namedClass("word", rules), negated };
  const close = scanner.source.indexOf("}", scanner.index);
  if (close < 0) scanner.fail(`Missing right brace on \\${letter}{}`);
  scanner.skipBlanks();
  const name = scanner.source.slice(scanner.index, close).trimEnd();
  if (name === "") scanner.fail(`Empty \\${letter}{}`, close + 1);
  if (!Object.hasOwn(SEGMENT_TYPES, name))
    scanner.fail(`'${name}' is an unknown bound type`, scanner.index + name.length);
  scanner.index = close + 1;
  scanner.needsUnicode = true;
  if (rules[0] === "a") scanner.warn(`Using /u for '\\${letter}{${name}}' instead of /${rules}`);
  return { kind: "segmentBoundary", type: SEGMENT_TYPES[name], negated };
}

function afterN(scanner: Scanner): Node {
  if (scanner.peek() === "{" && !seesBraceQuantifier(scanner)) return literal(scanner, namedCharacters(scanner));
  const start = scanner.index;
  scanner.skipIgnored();
  if (scanner.peek() === "{" && !seesBraceQuantifier(scanner)) scanner.fail("Missing braces on \\N{}", start);
  return notNewline();
}

function lineBreak(): Node {
  const pair: Node = { kind: "text", codes: [CARRIAGE_RETURN, NEWLINE] };
  const notPair: Node = { kind: "look", body: pair, behind: false, negated: true };
  return alternation([pair, { kind: "sequence", items: [notPair, setNode(namedClass("vertical", "u"))] }]);
}

function letterEscape(scanner: Scanner, letter: string): Node | undefined {
  switch (letter) {
    case "A":
      return { kind: "anchor", type: "start" };
    case "z":
      return { kind: "anchor", type: "end" };
    case "Z":
      return { kind: "anchor", type: "finalEnd" };
    case "G":
      scanner.usesPosition = true;
      return { kind: "anchor", type: "position" };
    case "K":
      if (scanner.lookDepth > 0) scanner.fail("\\K not permitted in lookahead/lookbehind");
      return { kind: "keep" };
    case "b":
    case "B":
      return boundary(scanner, letter);
    case "C":
      return scanner.fail("\\C no longer supported");
    case "X":
      return { kind: "grapheme" };
    case "R":
      return lineBreak();
    case "N":
      return afterN(scanner);
    case "p":
    case "P":
      return setNode(propertyEscape(scanner, letter));
    case "g":
      return gBackreference(scanner);
    case "k": {
      const opener = scanner.take(/[<'{]/y) || scanner.fail("Sequence \\k... not terminated");
      return namedBackreference(scanner, `\\k${opener}`, ">'}"["<'{".indexOf(opener)]);
    }
    default:
      return undefined;
  }
}

/** Entered after the backslash. */
export function parseEscape(scanner: Scanner): Node {
  if (scanner.atEnd) scanner.failWhole("Trailing \\");
  if (isDigit(scanner.peek())) {
    const reference = scanner.peek() === "0" ? undefined : numberedBackreference(scanner);
    return reference ?? literal(scanner, [octalEscape(scanner, false)]);
  }
  const letter = scanner.next();
  if (scanner.peek() !== "{") scanner.noteRules(letter);
  const set = escapeClass(letter, scanner.modifiers.rules);
  const node = set ? setNode(set) : letterEscape(scanner, letter);
  if (node) return node;
  const code = characterEscape(scanner, letter);
  if (code === undefined && /[a-z]/i.test(letter) && scanner.peek() !== "{") {
    scanner.warn(`Unrecognized escape \\${letter} passed through`);
  }
  return literal(scanner, [code ?? letter.codePointAt(0)!]);
}
