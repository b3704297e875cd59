// A sigil and what follows it: a name, a scalar or a block, then the subscript that decides which variable is meant.
import type { Expr, Sigil, Variable } from "../../ast";
import { resolveVariable } from "../../resolve/variables";
import { isKeyword } from "../keywords";
import { continuesVariable, type Quoting } from "../literals/continuation";
import { blockValue, call, dereference, itemsOf } from "../nodes";
import type { Parser } from "../parser";
import { isDigit, isOneOf, isSpace, isUpper, toggleControl } from "../source/characters";
import { parseInnerBlock } from "../statements/blocks";
import { parseExpression } from "./operators";
import { parseElement, parseGlobSlot, parseSlice } from "./subscripts";
import { parseBracketed, rejectToken } from "./terms";

/** A name, or an expression to dereference. */
type Head = string | Expr;

const BLOCK_TAKERS: ReadonlySet<string> = new Set(["sub", "do", "eval", "map", "grep", "sort"]);

const isControlLetter = (p: Parser, ahead: number): boolean =>
  isUpper(p.code(ahead)) || isOneOf(p.char(ahead), "[\\]^_?");

/** The name after a sigil, with no braces; empty if there is none. */
export function readVariableName(p: Parser): string {
  if (isDigit(p.code())) {
    const digits = p.takeUpTo(p.pos + (p.match(/\d+/y)?.[0].length ?? 1));
    if (digits.length > 1 && digits[0] === "0")
      p.fail("syntax", "Numeric variables with more than one digit may not start with '0'");
    return digits;
  }
  const end = p.nameEnd(p.pos);
  if (end > p.pos && (p.startsWord() || isOneOf(p.char(), ":'"))) return p.takeUpTo(end);
  if (p.char() === "^" && isControlLetter(p, 1)) {
    p.pos += 2;
    return toggleControl(p.char(-1));
  }
  const code = p.code();
  const isGraphic = (code > 32 && code < 127) || (code > 160 && code !== 173 && code < 256 && !p.isUnicode);
  return isGraphic ? p.text[p.pos++] : "";
}

/** Reads the name in `{name}`, `{^Name}` or `{name[0]}` and stops after it. Reads nothing if the braces hold code. */
function readBracedName(p: Parser, allowSubscript: boolean): string | undefined {
  const start = p.pos++;
  if (p.char() !== "#" || p.char(1) !== "}") p.peek();
  const isWord = p.startsWord() || p.char() === "^";
  let name = p.char() === "{" || (p.char() === "}" && p.char(1) !== "}") ? "" : readVariableName(p);
  if (name !== "" && name < " ") name += p.takeUpTo(p.wordEnd(p.pos));
  const next = p.peek();
  if (name !== "" && next === "}") return name;
  if (isWord && allowSubscript && (next === "[" || (next === "{" && !BLOCK_TAKERS.has(name)))) return name;
  p.pos = start;
  return undefined;
}

function parseBlockHead(p: Parser): Expr {
  p.hashAt = p.buffer.offset + p.spaceEnd(p.pos + 1);
  if (p.text[p.hashAt - p.buffer.offset] === "}") {
    p.pos++;
    p.syntaxError();
  }
  return blockValue(parseInnerBlock(p));
}

function parseHead(p: Parser): Head {
  if (isSpace(p.code()) || p.code() === 0) p.peek();
  const at = p.at;
  if (p.char() === "{") {
    const name = readBracedName(p, false);
    if (name === undefined) return parseBlockHead(p);
    p.pos++;
    return name;
  }
  if (p.char() === "$" && (p.startsWord(p.pos + 1) || p.match(/[${\d]|::/y, p.pos + 1))) {
    p.pos++;
    p.descend();
    const scalar = variable(p, at, "$", parseHead(p));
    p.ascend();
    return scalar;
  }
  return readVariableName(p) || rejectToken(p);
}

function variable(p: Parser, at: number, sigil: Sigil, head: Head): Variable {
  if (typeof head !== "string") return dereference(at, sigil, head);
  if (sigil === "$" && (head === "*" || head === "#"))
    p.fail("syntax", `$${head} is no longer supported as of Perl 5.30`);
  return resolveVariable(p, at, sigil, head);
}

/** A variable that can have no subscript, as after `->` or `for`. */
export function parseWholeVariable(p: Parser): Variable {
  const at = p.at;
  const sigil = p.text[p.pos++] as Sigil;
  return variable(p, at, sigil, parseHead(p));
}

const startsLastIndex = (p: Parser): boolean =>
  p.char() === "$" && p.char(1) === "#" && (p.startsWord(p.pos + 2) || p.match(/[{$+-]|::/y, p.pos + 2) !== null);

/** A variable with its first subscript. In a string, `quoting` decides what counts as one. */
export function parseVariable(p: Parser, quoting?: Quoting): Expr {
  const at = p.at;
  if (startsLastIndex(p)) {
    p.pos += 2;
    return { kind: "lastIndex", at, container: variable(p, at, "@", parseHead(p)) };
  }
  const sigil = p.text[p.pos++] as Sigil;
  const bracedName = p.char() === "{" ? readBracedName(p, sigil !== "*") : undefined;
  if (bracedName === undefined) return parseSubscripted(p, at, sigil, parseHead(p), quoting);
  if (p.char() !== "}") return parseSubscriptInBraces(p, at, sigil, bracedName);
  p.pos++;
  if (quoting) return variable(p, at, sigil, bracedName);
  if (isKeyword(p, bracedName) || p.host.sub(`${p.host.hints.package}::${bracedName}`)) {
    p.warn("ambiguous", `Ambiguous use of ${sigil}{${bracedName}} resolved to ${sigil}${bracedName}`);
  }
  return parseSubscripted(p, at, sigil, bracedName, undefined);
}

/** `${name[0]}` is `$name[0]`. */
function parseSubscriptInBraces(p: Parser, at: number, sigil: Sigil, name: string): Expr {
  if (isKeyword(p, name)) {
    const written = name + (p.char() === "[" ? "[...]" : "{...}");
    p.warn("ambiguous", `Ambiguous use of ${sigil}{${written}} resolved to ${sigil}${written}`);
  }
  p.pendingTerm = parseSubscripted(p, at, sigil, name, undefined);
  const inner = parseExpression(p);
  p.expect("}");
  return inner;
}

function parseSubscripted(p: Parser, at: number, sigil: Sigil, head: Head, quoting: Quoting | undefined): Expr {
  const next = quoting ? p.char() : p.peek();
  const isSubscript = (next === "{" || next === "[") && (!quoting || continuesVariable(p, quoting));
  if (!isSubscript) return variable(p, at, sigil, head);
  if (sigil === "*") return next === "{" ? parseGlobSlot(p, variable(p, at, sigil, head)) : p.syntaxError();
  const container = variable(p, at, next === "[" ? "@" : "%", head);
  return sigil === "$" ? parseElement(p, container) : parseSlice(p, container, sigil === "%");
}

export function parseAmpersand(p: Parser): Expr {
  if (p.char(1) === "&") p.syntaxError();
  const callee = parseWholeVariable(p);
  return call(callee.at, callee, p.peek() === "(" ? itemsOf(parseBracketed(p, ")")) : undefined, true);
}
