// Prefix operators, file tests among them, and `++` and `--` on either side.
import type { Expr, Step } from "../../ast";
import { unwrap } from "../../ast/shapes";
import { claimBareword } from "../checks/barewords";
import { checkModifiable } from "../checks/lvalues";
import { list, nameString, not, reference, uncalled } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";
import { asHandle, handleNamed } from "./handles";
import { parseOperand } from "./operators";
import { Level } from "./precedence";
import { parsePostfix } from "./subscripts";
import { parseTerm, startsTerm } from "./terms";

const FILE_TESTS = "rwxoRWXOezsfdlpSbctugkTBAMC";

export function parseUnary(p: Parser): Expr {
  const pending = p.pendingTerm;
  if (pending) {
    p.pendingTerm = undefined;
    return parseSuffixes(p, pending);
  }
  const first = p.peek();
  const at = p.at;
  switch (first) {
    case "!":
      return not(at, operandAfter(p, 1));
    case "\\":
      return reference(at, referent(operandAfter(p, 1)));
    case "~": {
      const operator = p.char(1) === "." && p.has("bitwise") ? "~." : "~";
      return { kind: "unary", at, operator, operand: operandAfter(p, operator.length) };
    }
    case "+":
      return p.char(1) === "+" ? parsePrefixStep(p, "++") : operandAfter(p, 1);
    case "-":
      return p.char(1) === "-" ? parsePrefixStep(p, "--") : parseMinus(p);
    default:
      return parseSuffixes(p, parseTerm(p));
  }
}

function operandAfter(p: Parser, length: number): Expr {
  p.pos += length;
  return parseOperand(p, Level.power);
}

function referent(operand: Expr): Expr {
  if (operand.kind !== "list") return uncalled(operand);
  return list(operand.at, operand.items.map(referent), operand.parenthesized);
}

function step(p: Parser, at: number, operator: Step["operator"], prefix: boolean, target: Expr): Step {
  const node: Step = { kind: "step", at, operator, prefix, target };
  checkModifiable(p, target, node);
  return node;
}

function parsePrefixStep(p: Parser, operator: Step["operator"]): Expr {
  const at = p.at;
  p.pos += operator.length;
  return step(p, at, operator, true, parseOperand(p, Level.power + 1));
}

function parseSuffixes(p: Parser, term: Expr): Expr {
  let result = parsePostfix(p, term);
  for (let next = p.peek(); (next === "+" || next === "-") && p.char(1) === next; next = p.peek()) {
    p.pos += 2;
    result = parsePostfix(p, step(p, p.at - 2, next === "+" ? "++" : "--", false, result));
  }
  return result;
}

function parseMinus(p: Parser): Expr {
  const at = p.at;
  if (p.char(1) === ">") p.syntaxError();
  if (isOneOf(p.char(1), FILE_TESTS) && p.wordEnd(p.pos + 1) === p.pos + 2 && !p.isFatComma(p.pos + 2))
    return parseFileTest(p);
  const quoted = p.startsWord(p.pos + 1) && p.isFatComma(p.wordEnd(p.pos + 1));
  if (quoted) return nameString(at, p.takeUpTo(p.wordEnd(p.pos + 1)));
  const operand = operandAfter(p, 1);
  if (operand.kind === "bareword") {
    claimBareword(p, operand);
    return nameString(at, `-${operand.name}`);
  }
  return { kind: "unary", at, operator: "-", operand };
}

function parseFileTest(p: Parser): Expr {
  const at = p.at;
  const test = p.char(1);
  p.pos += 2;
  if (p.acceptWord("_")) return { kind: "fileTest", at, test, operand: handleNamed(p, at, "_") };
  // Parentheses do not end the operand: `-s ($name) . ".txt"` tests the longer name.
  const operand = startsTerm(p) && !p.startsWith("//") ? unwrap(parseOperand(p, Level.shift)) : undefined;
  const isAbsent = !operand || (operand.kind === "list" && operand.items.length === 0);
  return { kind: "fileTest", at, test, operand: isAbsent ? undefined : asHandle(p, operand) };
}
