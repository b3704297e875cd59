import type { Block, Expr, Foreach, Statement, StatementBase } from "../../ast";
import { globalNamed, topic } from "../../resolve/variables";
import { checkAliasing } from "../checks/lvalues";
import { checkCondition } from "../checks/operands";
import { type Declarator, parseDeclared, parseClassName } from "../expressions/declarations";
import { parseOptionalExpression } from "../expressions/operators";
import { parseWholeVariable } from "../expressions/variables";
import { declaration, not, reference } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";
import { parseBlock } from "./blocks";
import { acceptClause } from "./branches";

interface LoopBlocks {
  body: Block;
  continuation: Block | undefined;
}

export function parseLoopBody(p: Parser, prepare?: () => void): Block {
  p.loopDepth++;
  const body = parseBlock(p, prepare);
  p.loopDepth--;
  return body;
}

function parseLoopBlocks(p: Parser): LoopBlocks {
  const body = parseLoopBody(p);
  const hasContinuation = p.match(/(?:CORE::)?continue\s*[{#]/y, p.spaceEnd(p.pos)) && acceptClause(p, "continue");
  if (!hasContinuation) p.noteLookAhead();
  return { body, continuation: hasContinuation ? parseLoopBody(p) : undefined };
}

export const parseBareBlock = (p: Parser, base: StatementBase): Statement => ({
  kind: "bareBlock",
  ...base,
  ...parseLoopBlocks(p),
});

function parseClause(p: Parser, closer: string): Expr | undefined {
  const clause = parseOptionalExpression(p);
  p.expect(closer);
  p.scopes.introduce();
  return clause;
}

export function parseWhile(p: Parser, base: StatementBase, negated: boolean): Statement {
  p.scopes.enter();
  p.expect("(");
  if (negated && p.peek() === ")") p.syntaxError();
  const test = parseClause(p, ")");
  if (test) checkCondition(p, test, true);
  const blocks = parseLoopBlocks(p);
  p.scopes.leave();
  return {
    kind: "while",
    ...base,
    test: test && negated ? not(test.at, test) : test,
    ...blocks,
    modifier: false,
    bodyFirst: false,
  };
}

export function parseFor(p: Parser, base: StatementBase): Statement {
  p.scopes.enter();
  const variable = p.peek() === "(" ? undefined : parseLoopVariable(p);
  p.expect("(");
  const first = parseOptionalExpression(p);
  const loop = !variable && p.accept(";") ? parseThreeParts(p, base, first) : parseForeach(p, base, variable, first);
  p.scopes.leave();
  return loop;
}

function parseThreeParts(p: Parser, base: StatementBase, init: Expr | undefined): Statement {
  p.scopes.introduce();
  const test = parseClause(p, ";");
  const step = parseClause(p, ")");
  return { kind: "for", ...base, init, test, step, body: parseLoopBody(p) };
}

function parseForeach(
  p: Parser,
  base: StatementBase,
  variable: Foreach["variable"] | undefined,
  items: Expr | undefined,
): Statement {
  if (!items) p.syntaxError();
  p.expect(")");
  p.scopes.introduce();
  return { kind: "foreach", ...base, variable: variable ?? topic(p, base.at), list: items, ...parseLoopBlocks(p) };
}

function acceptDeclarator(p: Parser): Declarator | undefined {
  const found = p.match(/(?:CORE::)?(my|our|state)\b/y, p.spaceEnd(p.pos));
  if (!found) return undefined;
  p.pos = found.index + found[0].length;
  return found[1] as Declarator;
}

function parseLoopVariable(p: Parser): Foreach["variable"] {
  const at = p.at;
  const isAlias = p.accept("\\");
  const declarator = acceptDeclarator(p);
  if (declarator) parseClassName(p, declarator);
  if (!isOneOf(p.peek(), isAlias ? "$@%&" : "$\\(")) p.fail("syntax", "Missing $ on loop variable");
  if (declarator && p.peek() === "(") {
    if (declarator !== "my") p.fail("syntax", "Missing $ on loop variable");
    if (!p.match(/\(\s*\$/y)) p.syntaxError();
    p.warnByDefault("experimental::for_list", "for my (...) is experimental");
  }
  const written = declarator ? parseDeclared(p, at, declarator) : parseWholeVariable(p);
  const variable = isAlias ? reference(at, written) : written;
  switch (variable.kind) {
    case "reference":
      checkAliasing(p);
      return variable;
    case "declaration":
    case "global":
      return variable;
    case "lexical":
      return declaration(at, [p.scopes.declare("$", variable.binding.name, "my")], false);
    case "dereference":
      if (variable.operand.kind === "global" && variable.operand.sigil === "*")
        return globalNamed(p, at, "$", variable.operand.symbol.name);
  }
  p.fail("unsupported", "A loop variable given by a run-time reference is not supported");
}
