// `m`, `qr` and `s`: their variables, code blocks and flags. The pattern's own syntax is left for the runtime.
import { Hint } from "../../../runtime/core/hints";
import { codeOfChar } from "../../../runtime/values/text";
import type { Expr, Pattern } from "../../ast";
import { string } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";
import { parseBlock, parseToEnd, withinScope } from "../statements/blocks";
import { withinSub } from "../statements/subs";
import { startsQuantifier } from "./continuation";
import { type Delimited, readDelimited, readSecondPart } from "./delimited";
import { readNamed } from "./escapes";
import { addPlainText, addVariable, CASE_ESCAPES, parseInterpolated, startsVariable } from "./interpolation";
import { type Piece, Pieces } from "./pieces";
import { singleQuoted } from "./quotes";

const PATTERN_FLAGS = "msixpnoadlu";

function readFlags(p: Parser, allowed: string): string {
  const written = p.takeUpTo(p.wordEnd(p.pos));
  let charset = "";
  let flags = "";
  for (const flag of written) {
    if (!allowed.includes(flag)) p.errorAtLineEnd("regex-flag", `Unknown regexp modifier "/${flag}"`);
    else if (!"adlu".includes(flag)) flags += flag;
    else if (charset === "" || charset + flag === "aa") {
      charset += flag;
      flags += flag;
    } else p.errorAfter("regex-flag", charsetConflict(charset[0], flag));
  }
  return flags;
}

function charsetConflict(first: string, second: string): string {
  if (first !== second) return `Regexp modifiers "/${first}" and "/${second}" are mutually exclusive`;
  return `Regexp modifier "/${first}" may ${first === "a" ? "appear a maximum of twice" : "not appear twice"}`;
}

const readSearch = (p: Parser): Delimited => readDelimited(p, true, "Search pattern not terminated");

export function parseMatch(p: Parser, at: number): Expr {
  const source = readSearch(p);
  const flags = readFlags(p, `${PATTERN_FLAGS}gc`);
  if (flags.includes("c") && !flags.includes("g")) p.warn("regexp", "Use of /c modifier is meaningless without /g");
  return { kind: "match", at, target: undefined, pattern: parsePattern(p, source, flags), once: source.opener === "?" };
}

export function parseQuotedPattern(p: Parser, at: number): Expr {
  const source = readSearch(p);
  return { kind: "quotedPattern", at, pattern: parsePattern(p, source, readFlags(p, PATTERN_FLAGS)) };
}

export function parseSubstitution(p: Parser, at: number): Expr {
  const source = readDelimited(p, true, "Substitution pattern not terminated");
  const second = readSecondPart(p, source, "Substitution replacement not terminated");
  const flags = readFlags(p, `${PATTERN_FLAGS}gcer`);
  if (flags.includes("c")) p.warn("regexp", "Use of /c modifier is meaningless in s///");
  const search = parsePattern(p, source, flags);
  return {
    kind: "substitution",
    at,
    target: undefined,
    pattern: search,
    replacement: parseReplacement(p, second, flags),
  };
}

function parseReplacement(p: Parser, source: Delimited, flags: string): Expr {
  const { at } = source;
  const evaluations = flags.split("e").length - 1;
  if (evaluations === 0)
    return source.opener === "'" ? singleQuoted(p, at, source.text) : parseInterpolated(p, source, "s");
  const { statementLine } = p;
  let replacement: Expr = { kind: "do", at, body: p.within(source, () => withinScope(p, () => parseToEnd(p))) };
  p.statementLine = statementLine;
  for (let count = 1; count < evaluations; count++) {
    replacement = { kind: "evalString", at, code: replacement, visible: p.scopes.exposeToEval(), bytes: false };
  }
  return replacement;
}

function parsePattern(p: Parser, source: Delimited, flags: string): Pattern {
  const parts = p.within(source, () => readParts(p, source.opener !== "'", flags.includes("x")));
  return pattern(p, parts.length > 0 ? parts : [string(source.at, "")], flags);
}

export function pattern(p: Parser, parts: Piece[], flags: string): Pattern {
  const [first] = parts;
  const literal = parts.length === 1 && first.kind === "string";
  if (literal) p.host.checkPattern(first, flags, p.line);
  if (p.hinted(Hint.reEval) && (!literal || first.value.includes("?{")))
    return { parts, flags, visible: p.scopes.exposeToEval() };
  return { parts, flags };
}

function readParts(p: Parser, interpolates: boolean, extended: boolean): Piece[] {
  const pieces = new Pieces(p, "pattern");
  let inClass = false;
  while (p.pos < p.text.length) {
    const next = p.char();
    if (next === "\\") addEscape(p, pieces, interpolates);
    else if (interpolates && startsVariable(p, "pattern")) addVariable(p, pieces, "pattern");
    else if (!inClass && p.startsWith("(?#")) addPlainText(p, pieces, /[^)]*/y);
    else if (!inClass && next === "#" && extended) addPlainText(p, pieces, /[^\n]*/y);
    else if (!inClass && next === "(" && !pieces.isInSpan && p.match(/\(\?\??\{/y)) addCode(p, pieces);
    else {
      if (next === "[" || next === "]") inClass = next === "[";
      addPlainText(p, pieces, /[^][^\\$@(#[\]]*/y);
    }
  }
  return pieces.finish();
}

function addEscape(p: Parser, pieces: Pieces, interpolates: boolean): void {
  if (interpolates && isOneOf(p.char(1), CASE_ESCAPES)) pieces.readCaseEscape();
  else if (interpolates && p.match(/\\N\{(?![ \t]*U\+)/y) && !startsQuantifier(p, p.pos + 2)) {
    // Names are looked up now, under the `charnames` in scope.
    p.pos += 2;
    const codes = Array.from(readNamed(p, "pattern").chars, (character) => codeOfChar(character.codePointAt(0)!));
    const digits = codes.map((code) => code.toString(16).toUpperCase().padStart(2, "0")).join(".");
    pieces.addText(digits ? `\\N{U+${digits}}` : "\\N{_}", false);
  } else addPlainText(p, pieces, /\\[\0-\x7f]?/y);
}

function addCode(p: Parser, pieces: Pieces): void {
  pieces.flush();
  const { at, pos, statementLine } = p;
  p.pos = p.text.indexOf("{", pos);
  const sub = withinSub(p, "anonymous", `${p.host.hints.package}::__ANON__`, (code) => {
    code.body = parseBlock(p);
  });
  p.statementLine = statementLine;
  if (p.char() !== ")") p.fail("syntax", "Sequence (?{...}) not terminated with ')'");
  pieces.add({ kind: "patternCode", at, text: p.decode(p.text.slice(pos, ++p.pos)), sub });
}
