// Infix operators, by precedence climbing.
import type { Assignment, BinaryOperator, ComparisonOperator, Expr, Logical, LogicalOperator } from "../../ast";
import { unwrap } from "../../ast/shapes";
import { claimBareword } from "../checks/barewords";
import { checkAssignment, checkModifiable } from "../checks/lvalues";
import { checkBinding, checkLogicalOperand, checkGuardedDeclaration, checkOperands } from "../checks/operands";
import { checkReversedAssignment } from "../checks/slips";
import { pattern } from "../literals/patterns";
import { list, not } from "../nodes";
import type { Parser } from "../parser";
import { rejectConflictMarker } from "../checks/conflict-markers";
import { isDigit, isLower } from "../source/characters";
import { ladder, type Rung, shallow } from "./long-chains";
import { type Infix, infixByInitial, Level } from "./precedence";
import { parseUnary } from "./prefixes";
import { startsTerm } from "./terms";

/** A whole expression, down to `or`. */
export function parseExpression(p: Parser): Expr {
  let left = parseConjunction(p);
  for (let links = 0; ; links++) {
    const at = p.at;
    if (acceptOperatorWord(p, "or")) left = logical(p, "||", left, parseConjunction);
    else if (acceptOperatorWord(p, "xor"))
      left = { kind: "binary", at, operator: "xor", left, right: parseConjunction(p) };
    else return shallow(p, left, links);
  }
}

export const parseOptionalExpression = (p: Parser): Expr | undefined =>
  startsTerm(p) ? parseExpression(p) : undefined;

function parseConjunction(p: Parser): Expr {
  let left = parseCommaList(p);
  let links = 0;
  for (; acceptOperatorWord(p, "and"); links++) left = logical(p, "&&", left, parseCommaList);
  return shallow(p, left, links);
}

const acceptOperatorWord = (p: Parser, word: string): boolean =>
  p.peek() === "C" ? p.acceptWord(`CORE::${word}`) : p.char() === word[0] && p.acceptWord(word);

function logical(p: Parser, operator: LogicalOperator, left: Expr, parseRight: (p: Parser) => Expr): Expr {
  const at = p.at;
  const declared = p.scopes.pendingCount;
  const right = parseRight(p);
  p.scopes.markConditional(declared);
  checkLogicalOperand(p, left);
  const node: Logical = { kind: "logical", at, operator, left, right };
  checkGuardedDeclaration(p, node);
  return node;
}

function acceptComma(p: Parser): boolean {
  const next = p.peek();
  if (next === ",") p.pos++;
  else if (next === "=" && p.char(1) === ">") p.pos += 2;
  else return false;
  return true;
}

export function parseCommaList(p: Parser): Expr {
  const first = parseOperand(p, Level.assignment);
  if (!acceptComma(p)) return first;
  const items = [first];
  do if (startsTerm(p)) items.push(parseOperand(p, Level.assignment));
  while (acceptComma(p));
  return list(first.at, items, false);
}

function peekInfix(p: Parser): Infix | undefined {
  if (p.peek() === "C" && p.match(/CORE::(?:x|[lg][te]|eq|ne|cmp|isa)\b/y)) p.pos += "CORE::".length;
  const candidates = infixByInitial.get(p.char());
  if (!candidates) return undefined;
  for (const infix of candidates) if (p.startsWith(infix.token) && standsAlone(p, infix.token)) return infix;
  return undefined;
}

/** Whether `token`, which comes next, is not just the start of something else. */
function standsAlone(p: Parser, token: string): boolean {
  if (token === "=") return p.char(1) !== ">";
  if (token === "x=") return p.char(2) !== ">" && p.char(2) !== "~";
  if (token === "x" && isDigit(p.code(1))) return true;
  if (isLower(token.charCodeAt(0)))
    return p.wordEnd(p.pos) === p.pos + token.length && (token !== "isa" || p.has("isa"));
  return token[1] !== "." || token[0] === "." || p.has("bitwise");
}

/** An expression whose operators all bind at least as tightly as `least`. */
export function parseOperand(p: Parser, least: number): Expr {
  p.descend();
  let left = parseUnary(p);
  let links = 0;
  for (let infix = peekInfix(p); infix && infix.level >= least; infix = peekInfix(p)) {
    // An assignment or `?:` ends the chain before it, which is then out of reach.
    if (infix.level <= Level.range) left = shallow(p, left, links);
    left = parseInfix(p, left, infix);
    links++;
  }
  p.ascend();
  return shallow(p, left, links);
}

function parseInfix(p: Parser, left: Expr, infix: Infix): Expr {
  const { token, level } = infix;
  const at = p.at;
  if (token.length === 2 && token[0] === token[1]) rejectConflictMarker(p);
  p.pos += token.length;
  switch (level) {
    case Level.assignment:
      return parseAssignment(p, at, left, token);
    case Level.conditional:
      return parseConditional(p, at, left);
    case Level.range: {
      const to = parseOperand(p, level + 1);
      if (peekInfix(p)?.level === level) p.syntaxError();
      return { kind: "range", at, from: left, to, threeDots: token === "..." };
    }
    case Level.or:
    case Level.and:
      return logical(p, token as LogicalOperator, left, () => parseOperand(p, level + 1));
    case Level.equality:
    case Level.relational:
      return parseComparison(p, at, left, infix);
    case Level.binding: {
      const bound = bind(p, at, left, parseOperand(p, level + 1), token === "!~");
      return token === "!~" ? not(at, bound) : bound;
    }
    default: {
      const right = parseOperand(p, level === Level.power ? level : level + 1);
      if (level === Level.bitAnd || level === Level.bitOr) checkOperands(p, token, left, right);
      return (
        p.host.foldConstants(token, left, right) ?? {
          kind: "binary",
          at,
          operator: token as BinaryOperator,
          left,
          right,
        }
      );
    }
  }
}

function parseAssignment(p: Parser, at: number, target: Expr, token: string): Expr {
  const operator = token === "=" ? undefined : (token.slice(0, -1) as Assignment["operator"]);
  if (!operator) checkReversedAssignment(p);
  const assignment: Assignment = { kind: "assignment", at, operator, target, value: parseOperand(p, Level.assignment) };
  checkAssignment(p, assignment);
  return assignment;
}

/** A ladder of `a ? b : c ? d : e` is read in a loop, so that its length does not count as nesting. */
function parseConditional(p: Parser, at: number, firstTest: Expr): Expr {
  const declared = p.scopes.pendingCount;
  const rungs: Rung[] = [];
  let last = firstTest;
  do {
    rungs.push({ test: last, then: parseOperand(p, Level.assignment) });
    p.expect(":");
    last = parseOperand(p, Level.range);
  } while (p.accept("?"));
  p.scopes.markConditional(declared);
  return ladder(p, at, rungs, last);
}

const chains = (token: string): boolean => token !== "<=>" && token !== "cmp" && token !== "~~" && token !== "isa";

function parseComparison(p: Parser, at: number, left: Expr, { token, level }: Infix): Expr {
  if (token === "~~") p.warnByDefault("experimental::smartmatch", "Smartmatch is experimental");
  const operand = parseOperand(p, level + 1);
  const right = token === "isa" ? claimBareword(p, operand) : operand;
  let next = peekInfix(p);
  if (next?.level !== level) return { kind: "binary", at, operator: token as BinaryOperator, left, right };
  const operators = [token as ComparisonOperator];
  const operands = [left, right];
  for (; next?.level === level; next = peekInfix(p)) {
    if (!chains(token) || !chains(next.token)) p.syntaxError();
    p.pos += next.token.length;
    operators.push(next.token as ComparisonOperator);
    operands.push(parseOperand(p, level + 1));
  }
  return { kind: "comparisons", at, operators, operands };
}

function bind(p: Parser, at: number, target: Expr, right: Expr, negated: boolean): Expr {
  const operation = unwrap(right);
  const isOperation =
    operation.kind === "match" || operation.kind === "substitution" || operation.kind === "transliteration";
  if (!isOperation || operation.target) {
    return { kind: "match", at, target, pattern: pattern(p, [right], ""), once: false };
  }
  operation.target = target;
  if (checkBinding(p, operation, target, negated)) checkModifiable(p, target, operation);
  return operation;
}
