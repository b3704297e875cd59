// `if`, `given`, `when`, `try` and `defer`.
import type { Block, Branch, Expr, Statement, StatementBase } from "../../ast";
import { checkCondition } from "../checks/operands";
import { readVariableName } from "../expressions/variables";
import { parseExpression } from "../expressions/operators";
import type { Parser } from "../parser";
import { parseBlock } from "./blocks";
import { seal } from "./sealed-blocks";

/** `(EXPR)`, whose `my` variables are in scope from its end. */
function parseCondition(p: Parser): Expr {
  p.expect("(");
  const test = parseExpression(p);
  p.expect(")");
  p.scopes.introduce();
  return test;
}

/** Reads the keyword that carries a compound statement on. */
export function acceptClause(p: Parser, word: string): boolean {
  const start = p.spaceEnd(p.pos);
  if (!p.acceptWord(word) && !p.acceptWord(`CORE::${word}`)) return false;
  if (!p.match(/[ \t]*(?::|=>)/y)) return true;
  p.pos = start;
  return false;
}

function parseBranch(p: Parser, negated: boolean): Branch {
  const { at, line } = p;
  const test = parseCondition(p);
  checkCondition(p, test);
  return { at, line, test, negated, body: parseBlock(p) };
}

export function parseIf(p: Parser, base: StatementBase, negated: boolean): Statement {
  p.scopes.enter();
  const branches = [parseBranch(p, negated)];
  while (acceptClause(p, "elsif")) branches.push(parseBranch(p, false));
  if (p.match(/elseif\b/y)) p.warnByDefault("syntax", "elseif should be elsif");
  const otherwise = acceptClause(p, "else") ? parseBlock(p) : undefined;
  if (!otherwise) p.noteLookAhead();
  p.scopes.leave();
  return { kind: "if", ...base, branches, otherwise };
}

export function warnSwitch(p: Parser, word: string): void {
  p.warnByDefault("experimental::smartmatch", `${word} is experimental`);
}

export function parseGiven(p: Parser, base: StatementBase): Statement {
  warnSwitch(p, "given");
  p.scopes.enter();
  const topic = parseCondition(p);
  const body = parseBlock(p);
  p.scopes.leave();
  return { kind: "given", ...base, topic, body };
}

export function parseWhen(p: Parser, base: StatementBase, isDefault: boolean): Statement {
  if (!isDefault) warnSwitch(p, "when");
  p.scopes.enter();
  const test = isDefault ? undefined : parseCondition(p);
  const body = parseBlock(p);
  p.scopes.leave();
  return { kind: "when", ...base, test, body };
}

export function parseTry(p: Parser, base: StatementBase): Statement {
  p.warnByDefault("experimental::try", "try/catch is experimental");
  const body = parseBlock(p);
  if (!acceptClause(p, "catch")) p.syntaxError();
  p.warnByDefault("experimental::try", "try/catch is experimental");
  p.expect("(");
  p.expect("$");
  const at = p.at - 1;
  p.scopes.enter();
  const binding = p.scopes.declare("$", p.startsWord() ? readVariableName(p) : p.syntaxError(), "my");
  p.scopes.introduce();
  p.expect(")");
  const handler = parseBlock(p);
  p.scopes.leave();
  let cleanup: Block | undefined;
  if (acceptClause(p, "finally")) {
    p.warnByDefault("experimental::try", "try/catch/finally is experimental");
    cleanup = seal(parseBlock(p), "finally");
  }
  return { kind: "try", ...base, body, error: { kind: "lexical", at, binding }, handler, cleanup };
}

export function parseDefer(p: Parser, base: StatementBase): Statement {
  p.warnByDefault("experimental::defer", "defer is experimental");
  return { kind: "defer", ...base, body: seal(parseBlock(p), "defer") };
}
