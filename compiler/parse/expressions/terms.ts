// What an operand can start with.
import type { Expr } from "../../ast";
import { rejectConflictMarker } from "../checks/conflict-markers";
import { infixWords, isKeyword, modifierWords } from "../keywords";
import { parseAngles } from "../literals/angles";
import { parseNumber } from "../literals/numbers";
import { parseQuote } from "../literals/quotes";
import { itemsOf, list } from "../nodes";
import type { Parser } from "../parser";
import { FIRST_NON_ASCII, isDigit, isOneOf } from "../source/characters";
import { isEndMarker } from "../source/end";
import { parseOptionalExpression } from "./operators";
import { parseListSlices } from "./subscripts";
import { parseAmpersand, parseVariable } from "./variables";
import { parseWord } from "./words";

/** Whether an operand comes next, where one is optional. */
export function startsTerm(p: Parser): boolean {
  if (p.pendingTerm) return true;
  const first = p.peek();
  switch (first) {
    case "$":
    case "@":
    case '"':
    case "'":
    case "(":
    case "[":
    case "{":
    case "\\":
    case "`":
    case "/":
    case "~":
    case "%":
    case "*":
      return true;
    case "&":
      return p.char(1) !== "&";
    case "-":
      return !isOneOf(p.char(1), ">=");
    case "+":
    case "<":
      return p.char(1) !== "=";
    case "!":
      return !isOneOf(p.char(1), "=~");
    case ".":
      return isDigit(p.code(1));
    case ":":
      return p.char(1) === ":";
    default:
      return isDigit(p.code()) || (p.startsWord() && !startsOperatorWord(p));
  }
}

function startsOperatorWord(p: Parser): boolean {
  const word = p.peekWord();
  if (!infixWords.has(word) && !modifierWords.has(word)) return isEndMarker(p);
  const end = p.pos + word.length;
  if (!isKeyword(p, word) || p.isFatComma(end) || p.text.startsWith("::", end)) return false;
  // Where a term may stand, `x` is only a word.
  return word !== "x" && !p.scopes.find("&", word);
}

export function parseTerm(p: Parser): Expr {
  const first = p.peek();
  const at = p.at;
  p.noteLine();
  switch (first) {
    case "$":
    case "@":
    case "%":
    case "*":
      return parseVariable(p);
    case "&":
      return parseAmpersand(p);
    case '"':
      return parseQuote(p, "qq", at);
    case "'":
      return parseQuote(p, "q", at);
    case "`":
      return parseQuote(p, "qx", at);
    case "/":
      return parseQuote(p, "m", at);
    case "<":
      rejectConflictMarker(p);
      return parseAngles(p);
    case "(":
      return parseListSlices(p, list(at, itemsOf(parseBracketed(p, ")")), true));
    case "[":
      return { kind: "anonArray", at, items: itemsOf(parseBracketed(p, "]")) };
    case "{":
      return { kind: "anonHash", at, items: itemsOf(parseBracketed(p, "}")) };
  }
  if (isDigit(p.code()) || (first === "." && isDigit(p.code(1)))) return parseNumber(p);
  if (p.startsWord() || p.startsWith("::")) return parseWord(p);
  return rejectToken(p);
}

/** From an opening bracket to its `closer`. */
export function parseBracketed(p: Parser, closer: string): Expr | undefined {
  p.pos++;
  const inner = parseOptionalExpression(p);
  p.expect(closer);
  if (closer !== "}") p.noteLine();
  return inner;
}

/** Fails on whatever comes next. */
export function rejectToken(p: Parser): never {
  rejectConflictMarker(p);
  const code = p.code();
  const isForeign = code < 32 || (code >= FIRST_NON_ASCII - 1 && !p.startsWord());
  if (!isForeign) p.syntaxError();
  const hex = (p.decode(p.characterAt(p.pos)).codePointAt(0) ?? code).toString(16);
  const shown = p.isUnicode ? `\\x{${hex}}` : `\\x${hex.toUpperCase().padStart(2, "0")}`;
  const line = p.decode(p.text.slice(p.text.lastIndexOf("\n", p.pos) + 1, p.pos));
  p.fail(
    "unrecognized-character",
    `Unrecognized character ${shown}; marked by <-- HERE after ${line.slice(-200)}<-- HERE near column ${line.length + 1}`,
  );
}
