// One statement: its labels, then a declaration, a compound statement or an expression with a modifier.
import type { Expr, Logical, Statement, StatementBase } from "../../ast";
import { topic } from "../../resolve/variables";
import { checkCondition, checkGuardedDeclaration } from "../checks/operands";
import { parseExpression } from "../expressions/operators";
import { rejectToken } from "../expressions/terms";
import { isKeyword, quoteWords } from "../keywords";
import { block, expressionStatement, not } from "../nodes";
import type { Parser } from "../parser";
import { peekCode } from "../source/end";
import { looksLikeHash } from "./braces";
import { parseDefer, parseGiven, parseIf, parseTry, parseWhen, warnSwitch } from "./branches";
import { parseFormat, startsFormat } from "./formats";
import { parseLexicalSub } from "./lexical-subs";
import { parseBareBlock, parseFor, parseWhile } from "./loops";
import { parsePackage, parseUse } from "./packages";
import { parseNamedSub } from "./subs";

/** Undefined for a statement that leaves nothing to run. */
export function parseStatement(p: Parser): Statement | undefined {
  const labels = readLabels(p);
  const base: StatementBase = { at: p.at, line: p.line, hints: p.host.hints, labels };
  p.statementLine = undefined;
  return parseUnlabelled(p, base) ?? (labels.length > 0 ? { kind: "empty", ...base } : undefined);
}

function readLabels(p: Parser): string[] {
  const labels: string[] = [];
  while (p.startsWord()) {
    const end = p.wordEnd(p.pos);
    const colon = p.match(/[ \t]*:(?!:)/y, end);
    if (!colon || quoteWords.has(p.nameUpTo(end)) || p.nameUpTo(end) === "sub") break;
    labels.push(p.takeUpTo(end));
    p.pos += colon[0].length;
    peekCode(p);
  }
  return labels;
}

/** Reads the keyword that comes next, with any `CORE::`; empty if there is none. */
function readKeyword(p: Parser): string {
  const isCore = p.startsWith("CORE::");
  if (isCore) p.pos += "CORE::".length;
  const word = p.peekWord();
  p.pos += word.length;
  if (p.startsWith("::") || p.match(/[ \t]*=>/y)) return "";
  return isCore || (isKeyword(p, word) && !p.scopes.find("&", word)) ? word : "";
}

function parseUnlabelled(p: Parser, base: StatementBase): Statement | undefined {
  const start = p.pos;
  const first = p.char();
  if (first === "" || first === "}" || p.accept(";")) return undefined;
  if (first === "{" && !looksLikeHash(p)) return parseBareBlock(p, base);
  const word = p.startsWord() ? readKeyword(p) : "";
  switch (word) {
    case "if":
    case "unless":
      return parseIf(p, base, word === "unless");
    case "while":
    case "until":
      return parseWhile(p, base, word === "until");
    case "for":
    case "foreach":
      return parseFor(p, base);
    case "given":
      return parseGiven(p, base);
    case "when":
    case "default":
      return parseWhen(p, base, word === "default");
    case "try":
      return parseTry(p, base);
    case "defer":
      return parseDefer(p, base);
    case "package":
      return parsePackage(p, base);
    case "use":
    case "no":
      parseUse(p, base, word === "use");
      return undefined;
    case "format":
      if (!startsFormat(p)) break;
      parseFormat(p);
      return undefined;
    case "sub":
      if (p.peekWord() || p.match(/::|'/y)) return parseNamedSub(p, base, p.readName());
      break;
    case "my":
    case "our":
    case "state":
      if (p.acceptWord("sub")) return parseLexicalSub(p, base, word);
      break;
    case "BEGIN":
    case "UNITCHECK":
    case "CHECK":
    case "INIT":
    case "END":
    case "AUTOLOAD":
    case "DESTROY":
      if (p.match(/[{;}]|$|:(?!:)|\([^()]*\)\s*[{:]/y, p.spaceEnd(p.pos))) return parseNamedSub(p, base, word);
  }
  p.pos = start;
  return parseSimpleStatement(p, base);
}

export function endStatement(p: Parser): void {
  p.peek();
  p.noteLine();
  const next = peekCode(p);
  if (next === ";") p.pos++;
  else if (next !== "}" && next !== "") rejectToken(p);
}

function parseSimpleStatement(p: Parser, base: StatementBase): Statement {
  const strayedBefore = p.straysFromSub;
  const { at, hints, labels } = base;
  const expression: Expr = p.accept("...")
    ? { kind: "intrinsic", at, name: "unimplemented", args: [] }
    : parseExpression(p);
  const modifier = readModifier(p);
  if (modifier) p.scopes.markConditional(0);
  const test = modifier ? parseExpression(p) : undefined;
  endStatement(p);
  const line = p.statementLine ?? base.line;
  if (!test) return { kind: "expression", at, line, hints, labels, expression };
  if (modifier === "if" || modifier === "unless") {
    checkCondition(p, test);
    const guarded: Logical = {
      kind: "logical",
      at,
      operator: modifier === "if" ? "&&" : "||",
      left: test,
      right: expression,
    };
    checkGuardedDeclaration(p, guarded);
    return { kind: "expression", at, line, hints, labels, expression: guarded };
  }
  const common = { ...base, line, body: block(at, [expressionStatement(expression, line, hints)]) };
  if (modifier === "when") return { kind: "when", ...common, test };
  if (modifier === "while" || modifier === "until") {
    const condition = modifier === "until" ? not(test.at, test) : test;
    return {
      kind: "while",
      ...common,
      test: condition,
      continuation: undefined,
      modifier: true,
      bodyFirst: expression.kind === "do",
    };
  }
  // What looked like a `next` outside any loop has one after all.
  p.straysFromSub = strayedBefore;
  return { kind: "foreach", ...common, variable: topic(p, at), list: test, continuation: undefined };
}

function readModifier(p: Parser): string | undefined {
  if (p.peek() === ";") return undefined;
  const found = p.match(/(CORE::)?(if|unless|while|until|foreach|for|when)\b/y);
  if (!found || (!found[1] && !isKeyword(p, found[2]))) return undefined;
  p.pos += found[0].length;
  if (found[2] === "when") warnSwitch(p, "when");
  return found[2];
}
