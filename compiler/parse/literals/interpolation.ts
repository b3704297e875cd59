// Double-quoted text, and the variables in it and in patterns.
import { Hint } from "../../../runtime/core/hints";
import type { Expr } from "../../ast";
import { sigilOf } from "../../ast/shapes";
import { globalNamed } from "../../resolve/variables";
import { checkInterpolatedArray, checkOldSeparator } from "../checks/slips";
import { isSubscripted, parseArrow, parseThroughReference } from "../expressions/subscripts";
import { parseVariable } from "../expressions/variables";
import { builtin, string } from "../nodes";
import type { Parser } from "../parser";
import { isDigit, isOneOf } from "../source/characters";
import type { Excerpt } from "../source/scanner";
import { continuesVariable, type Quoting } from "./continuation";
import { readEscape } from "./escapes";
import { Pieces } from "./pieces";

export const CASE_ESCAPES = "ULFQulE";

export function parseInterpolated(p: Parser, source: Excerpt, context: "qq" | "s" = "qq"): Expr {
  const at = source.at - 1;
  if (!/[\\$@]/.test(source.text) && !p.hinted(Hint.newString))
    return string(at, p.decode(source.text), p.isWide(source.text));
  const parts = p.within(source, () => readParts(p, context));
  if (parts.length === 0) return string(at, "");
  return parts.length === 1 && parts[0].kind === "string" ? parts[0] : { kind: "interpolation", at, parts };
}

function readParts(p: Parser, context: "qq" | "s"): Expr[] {
  const pieces = new Pieces(p, context);
  while (p.pos < p.text.length) {
    if (startsVariable(p, "string")) addVariable(p, pieces, "string");
    else if (p.char() !== "\\") addPlainText(p, pieces, /[^][^\\$@]*/y);
    else if (isOneOf(p.char(1), CASE_ESCAPES)) pieces.readCaseEscape();
    else if (context === "s" && p.match(/\\[1-9](?!\d)/y)) addBackreference(p, pieces);
    else {
      const { chars, wide } = readEscape(p);
      pieces.addText(chars, wide);
    }
  }
  return pieces.finish() as Expr[];
}

export function addPlainText(p: Parser, pieces: Pieces, extent: RegExp): void {
  const [found] = p.match(extent)!;
  const { heredocNewline, heredocEnd } = p.buffer;
  const meetsHeredoc = heredocNewline >= p.pos && heredocNewline < p.pos + found.length;
  const raw = meetsHeredoc ? p.text.slice(p.pos, heredocNewline + 1) : found;
  p.pos = meetsHeredoc ? heredocEnd : p.pos + raw.length;
  pieces.addText(p.decode(raw), p.isWide(raw));
}

function addBackreference(p: Parser, pieces: Pieces): void {
  const digit = p.char(1);
  p.warn("syntax", `\\${digit} better written as $${digit}`);
  pieces.flush();
  p.pos += 2;
  pieces.add(globalNamed(p, p.at, "$", `main::${digit}`));
}

export function startsVariable(p: Parser, quoting: Quoting): boolean {
  const sigil = p.char();
  const next = p.char(1);
  if (sigil === "$") return quoting === "string" || (next !== "" && !isOneOf(next, "()| \r\n\t"));
  if (sigil !== "@") return false;
  return p.startsWord(p.pos + 1) || isDigit(p.code(1)) || isOneOf(next, quoting === "string" ? ":'{$+-" : ":'{$");
}

export function addVariable(p: Parser, pieces: Pieces, quoting: Quoting): void {
  pieces.flush();
  if (p.spaceEnd(p.pos + 1) === p.text.length && p.char(1) !== "#") {
    p.errorWithin("syntax", "Final $ should be \\$ or $name", "string");
    p.abortCompilation();
  }
  const { statementLine } = p;
  const isList = p.char() === "@";
  checkOldSeparator(p);
  if (isList) checkInterpolatedArray(p);
  const closesItself = p.match(/.\{\s*\^?\w+\s*[[{}]/y) !== null;
  let term = parseVariable(p, quoting);
  while (!closesItself && term.kind !== "lastIndex" && continuesVariable(p, quoting)) {
    if (p.char() === "-") term = parseArrow(p, term);
    else if (isSubscripted(term)) term = parseThroughReference(p, term);
    else break;
  }
  p.statementLine = statementLine;
  const isJoined = isList || term.kind === "slice" || sigilOf(term) === "@";
  pieces.add(isJoined ? builtin(term.at, "join", [globalNamed(p, term.at, "$", 'main::"'), term]) : term);
}
