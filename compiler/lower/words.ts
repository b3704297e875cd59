// Arithmetic whose result is cut to 32 bits, as in `($x << 7 | $x >> 25) & 0xFFFFFFFF` or `~$x & $y`.
// On the way perl's values pass 2**53, but the low bits of each step depend only on the low bits before it.
// So when every operand turns out to be a 32-bit word, JavaScript's own operators give the answer with no bigint.
import { Hint } from "../../runtime/core/hints";
import { LARGE } from "../../runtime/operators/operands";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import type { Context } from "./context";
import { binaryOperation } from "./operator-table";
import { applyUnary } from "./operators";

const WORD = 2 ** 32;
const FULL = 2 ** 64;
const MAX_DEPTH = 8;

interface Step {
  node: ast.Expr;
  /** None for a literal, or for anything else that is evaluated as usual and then tested. */
  operands: Step[];
  /** The most that its value can be. */
  max: number;
  /** Whether some value inside may need a bigint. */
  wide: boolean;
}

export function lowerWordArithmetic(cx: Context, node: ast.Binary): ir.Expr | undefined {
  if (!["&", "|", "^", "%"].includes(node.operator)) return undefined;
  const plan = planStep(node, (cx.hints.bits & Hint.integer) !== 0, 0);
  if (!plan.wide || plan.max >= WORD || !isQuiet(node)) return undefined;
  const setup: ir.Expr[] = [];
  const tests: ir.Expr[] = [];
  const { low, exact } = lowerStep(cx, plan, setup, tests, "isWord");
  const fits = tests.reduce((all, test) => ir.logical(all, "&&", test), ir.literal(true));
  return ir.sequence(setup, ir.conditional(fits, ir.operator(low, ">>>", ir.literal(0)), exact));
}

/** Whether evaluating all its operands first makes no difference. */
export function isQuiet(node: ast.Expr): boolean {
  switch (node.kind) {
    case "list":
      return node.items.every(isQuiet);
    case "binary":
      return isQuiet(node.left) && isQuiet(node.right);
    case "unary":
    case "dereference":
      return isQuiet(node.operand);
    case "element":
      return isQuiet(node.container) && isQuiet(node.index);
    case "builtin":
      return (
        ["ord", "length", "int", "substr", "vec"].includes(node.name) &&
        node.args.length < 4 &&
        node.args.every(isQuiet)
      );
    default:
      return ["number", "string", "lexical", "global"].includes(node.kind);
  }
}

function wholeLiteral(node: ast.Expr): bigint | undefined {
  if (node.kind !== "number") return undefined;
  const { value } = node;
  return typeof value === "bigint" || (Number.isInteger(value) && value < LARGE) ? BigInt(value) : undefined;
}

function planStep(written: ast.Expr, wraps: boolean, depth: number): Step {
  const node = unwrap(written);
  const opaque = { node, operands: [], max: Number(wholeLiteral(node) ?? WORD - 1), wide: false };
  if (depth > MAX_DEPTH) return opaque;
  if (node.kind === "unary" && node.operator === "~")
    return { node, operands: [planStep(node.operand, wraps, depth + 1)], max: FULL, wide: true };
  if (node.kind !== "binary" || !["&", "|", "^", "%", "+", "*", "<<", ">>"].includes(node.operator)) return opaque;
  const operands = [node.left, node.right].map((operand) => planStep(operand, wraps, depth + 1));
  const max = boundOf(node, operands[0].max, operands[1].max, wraps);
  return max === undefined ? opaque : { node, operands, max, wide: max >= LARGE || operands.some(({ wide }) => wide) };
}

/** Undefined where the low bits would not tell. Under `use integer`, from 2**63 up stands for a value of either sign. */
function boundOf({ operator, right }: ast.Binary, a: number, b: number, wraps: boolean): number | undefined {
  const isLiteral = wholeLiteral(unwrap(right)) !== undefined;
  const unlessRounded = (max: number): number | undefined => (max < FULL ? max : wraps ? FULL : undefined);
  switch (operator) {
    case "&":
      return Math.min(a, b);
    case "+":
      return unlessRounded(a + b);
    case "*":
      return unlessRounded(a * b);
    case "%":
      return isLiteral && b <= WORD && Number.isInteger(Math.log2(b)) && (!wraps || a < FULL / 2) ? b - 1 : undefined;
    case "<<":
      return (isLiteral ? b < 32 : b < WORD) ? Math.min(a * 2 ** (isLiteral ? b : 31), FULL) : undefined;
    case ">>":
      return a < WORD && (isLiteral ? b < 32 : b < WORD) ? a : undefined;
    default:
      return 2 ** Math.ceil(Math.log2(Math.max(a, b) + 1)) - 1;
  }
}

/** `low` has the right low 32 bits, provided that the `tests` hold. `exact` is the ordinary operation. */
function lowerStep(
  cx: Context,
  { node, operands }: Step,
  setup: ir.Expr[],
  tests: ir.Expr[],
  test: "isWord" | "isShortCount",
): { low: ir.Expr; exact: ir.Expr } {
  const literal = wholeLiteral(node);
  if (literal !== undefined) return { low: ir.literal(Number(BigInt.asUintN(32, literal))), exact: cx.scalar(node) };
  if (operands.length === 0 || test === "isShortCount") {
    const value = cx.stable(cx.scalar(node), setup);
    tests.push(ir.helper(test, [value], "boolean"));
    return { low: value, exact: value };
  }
  const first = lowerStep(cx, operands[0], setup, tests, "isWord");
  if (node.kind !== "binary")
    return { low: ir.operator(first.low, "^", ir.literal(-1)), exact: applyUnary(cx, node as ast.Unary, first.exact) };
  const operator = node.operator as "&" | "|" | "^" | "%" | "+" | "*" | "<<" | ">>";
  const second = lowerStep(cx, operands[1], setup, tests, operator.length === 2 ? "isShortCount" : "isWord");
  const { helper, description } = binaryOperation(cx.hints, operator);
  const exact = ir.helper(helper, [first.exact, second.exact, cx.site(description, [node.left, node.right])]);
  if (operator === "*") return { low: ir.helper("multiplyWords", [first.low, second.low], "number"), exact };
  if (operator === "%") return { low: ir.operator(first.low, "&", ir.literal(operands[1].max - 1)), exact };
  return { low: ir.operator(first.low, operator === ">>" ? ">>>" : operator, second.low), exact };
}
