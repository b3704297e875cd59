// The list operators whose first argument has no comma after it: `print`, `sort`, `map` and their kin.
import type { Block, Expr, Iteration, Print } from "../../ast";
import { sigilOf } from "../../ast/shapes";
import { qualify } from "../../resolve/variables";
import { isCoreWord, isKeyword } from "../keywords";
import { blockValue, itemsOf, reference } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf, isSpace } from "../source/characters";
import { parseInnerBlock } from "../statements/blocks";
import { looksLikeHash } from "../statements/braces";
import { parseBareList } from "./arguments";
import { findSub, subVariable } from "./calls";
import { asHandle, handleNamed } from "./handles";
import { parseOptionalExpression } from "./operators";
import { startsTerm } from "./terms";
import { parseVariable } from "./variables";

/** Parses `NAME FIRST LIST` or `NAME(FIRST LIST)` after the name. */
function parseWithFirst<First>(p: Parser, parseFirst: (parenthesized: boolean) => First): [First, Expr[]] {
  const parenthesized = p.accept("(");
  p.peek();
  const first = parseFirst(parenthesized);
  if (!parenthesized) return [first, parseBareList(p)];
  const args = itemsOf(parseOptionalExpression(p));
  p.expect(")");
  p.noteLine();
  return [first, args];
}

function startsBlock(p: Parser): boolean {
  if (p.char() !== "{" || looksLikeHash(p)) return false;
  // In `map { { %defaults } } ...` the inner braces are always a hash.
  p.hashAt = p.buffer.offset + p.spaceEnd(p.pos + 1);
  return true;
}

/** The name that comes next, unless it is a keyword or clearly starts an expression. */
function peekPlainName(p: Parser): { name: string; end: number } | undefined {
  if (!p.startsWord() && !p.startsWith("::")) return undefined;
  const end = p.nameEnd(p.pos);
  const name = p.nameUpTo(end);
  const isReserved = !p.text.startsWith("::", p.wordEnd(p.pos))
    ? isKeyword(p, p.peekWord())
    : isCoreWord(name.replace(/^CORE::/, ""));
  if (isReserved || name.endsWith("::") || /^v\d+$/.test(name) || p.match(/->|=>/y, p.spaceEnd(end))) return undefined;
  return { name, end };
}

/** What, after `print $x `, starts the list rather than an operator. */
const TERM_AFTER_SPACE = /[&*<%][A-Za-z_]|[-+][^\s=>]|\/[^\s=/]|<<[^\s=]|\.\d/y;

/** The scalar of `print $fh LIST`. One that proves to be the start of the list is left pending. */
function parseLeadingScalar(p: Parser): Expr | undefined {
  const term = parseVariable(p);
  const next = p.peek();
  if (sigilOf(term) === "$") {
    const isAmbiguous = isOneOf(next, "&*<%-+/.~");
    const startsList = isAmbiguous
      ? isSpace(p.code(-1)) && p.match(TERM_AFTER_SPACE) && !p.match(/\+\+|--/y)
      : startsTerm(p) && !p.match(/x(?:\d+)?\b(?!\s*=>)/y);
    if (startsList) return term;
  }
  p.pendingTerm = term;
  return undefined;
}

function parseHandle(p: Parser): Expr | undefined {
  if (p.char() === "$") return parseLeadingScalar(p);
  if (startsBlock(p)) return asHandle(p, blockValue(parseInnerBlock(p)));
  const word = peekPlainName(p);
  if (!word || (p.text[word.end] === "(" && !isKnownHandle(p, word.name)) || findSub(p, word.name).exists)
    return undefined;
  const { at, pos } = p;
  p.pos = word.end;
  if (p.peek() === ",") p.fail("syntax", "No comma allowed after filehandle");
  if (p.match(/\.(?!\d)/y)) {
    p.pos = pos;
    return undefined;
  }
  const following = p.has("indirect") ? peekPlainName(p) : undefined;
  if (
    !following ||
    findSub(p, following.name).exists ||
    !p.host.hasPackage(following.name) ||
    isKnownHandle(p, word.name)
  )
    return handleNamed(p, at, word.name);
  p.pos = pos;
  return undefined;
}

const isKnownHandle = (p: Parser, name: string): boolean => p.host.hasHandle(qualify(name, p.host.hints.package));

export function parsePrint(p: Parser, at: number, name: Print["name"]): Expr {
  if (name !== "exec" && name !== "system" && p.match(/ \([^()\n]*\)\s*[^\s;&/|})\]oaiuwef!=]/y)) {
    p.warn("syntax", `${name} (...) interpreted as function`);
  }
  const [handle, args] = parseWithFirst(p, () => parseHandle(p));
  return { kind: "print", at, name, handle, args };
}

export function parseIteration(p: Parser, at: number, name: Iteration["name"]): Expr {
  const [body, args] = parseWithFirst(p, () => (startsBlock(p) ? parseInnerBlock(p) : undefined));
  if (body) return { kind: "iteration", at, name, body, args };
  const [only] = args;
  const items = args.length === 1 && only.kind === "list" ? only.items : args;
  if (items.length === 0) p.errorAtCall("argument-count", `Not enough arguments for ${name}`);
  return { kind: "iteration", at, name, body: items[0] ?? p.abortCompilation(), args: items.slice(1) };
}

function parseComparator(p: Parser, parenthesized: boolean): Block | Expr | undefined {
  if (p.char() === "$") return parseLeadingScalar(p);
  if (startsBlock(p)) return parseInnerBlock(p);
  const word = peekPlainName(p);
  if (!word || (parenthesized && p.text[word.end] === "(")) return undefined;
  const { at, pos } = p;
  p.pos = word.end;
  if (p.peek() === "," && !findSub(p, word.name).exists) p.fail("syntax", "No comma allowed after subroutine name");
  if (startsTerm(p)) return reference(at, subVariable(p, at, findSub(p, word.name)));
  p.pos = pos;
  return undefined;
}

export function parseSort(p: Parser, at: number): Expr {
  const [comparator, args] = parseWithFirst(p, (parenthesized) => parseComparator(p, parenthesized));
  if (!comparator && args.length === 0) p.errorAtCall("argument-count", "Not enough arguments for sort");
  const home = comparator ? p.host.hints.package : "main";
  return {
    kind: "sort",
    at,
    comparator,
    args,
    a: p.host.symbol(`${home}::a`, "$"),
    b: p.host.symbol(`${home}::b`, "$"),
  };
}
