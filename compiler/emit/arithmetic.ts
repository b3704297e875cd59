// Arithmetic written out where it is likely to be hot. V8 learns types for each place in the code, so a shared helper
// that has once met a string or a float makes every caller box its numbers. Here the helper is only the slow path.
import type * as js from "estree";
import type { HelperName } from "../../runtime/builtins/catalogue";
import { typeOf } from "../analyse/types";
import * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitAll, emitExpression } from "./expressions";

type HelperCall = ir.Expr & { kind: "helper" };

const ARITHMETIC = new Map<HelperName, ir.Operator>([
  ["add", "+"],
  ["subtract", "-"],
  ["multiply", "*"],
  ["divide", "/"],
  ["increment", "+"],
  ["decrement", "-"],
]);

export const COMPARISONS = new Map<HelperName, ir.Operator>([
  ["lessThan", "<"],
  ["greaterThan", ">"],
  ["atMost", "<="],
  ["atLeast", ">="],
  ["equal", "=="],
  ["notEqual", "!="],
]);

const isArithmetic = (node: ir.Expr): boolean => node.kind === "helper" && ARITHMETIC.has(node.name);
const isVariable = (node: ir.Expr): boolean => node.kind === "read" && node.variable.storage === "plain";
const mayBeNumber = (node: ir.Expr): boolean => typeOf(node) !== "string" && typeOf(node) !== "boolean";
const binary = (left: js.Expression, operator: ir.Operator, right: js.Expression): js.Expression => ({
  type: "BinaryExpression",
  operator,
  left,
  right,
});
const and = (left: js.Expression, right: js.Expression): js.Expression => ({
  type: "LogicalExpression",
  operator: "&&",
  left,
  right,
});

/** Undefined if the helper should do it all. `truth` is the site of a test that takes the result. */
export function emitArithmetic(e: Emitter, node: HelperCall, truth?: ir.Expr): js.Expression | undefined {
  const operator = (truth ? COMPARISONS : ARITHMETIC).get(node.name);
  const operands = node.args.slice(0, -1);
  if (!operator || !e.numbers || !operands.every(mayBeNumber)) return undefined;
  const isFormula = e.frame !== undefined && !truth && (e.numbers.inUse > 0 || operands.some(isArithmetic));
  if (!isFormula && !e.labels.some(({ isLoop }) => isLoop)) return undefined;

  const { numbers } = e;
  const { inUse } = numbers;
  const names = operands.map((operand, i) => {
    const isLast = operands.slice(i + 1).every((later) => ir.isStable(later) || isVariable(later));
    return ir.isStable(operand) || (isVariable(operand) && isLast) ? undefined : numbers.take();
  });
  const values = emitAll(e, operands);
  const result = truth ? undefined : numbers.take();
  numbers.inUse = inUse;

  const inputs = values.map((value, i) => names[i] ?? value);
  const setup = values.flatMap((value, i) => (names[i] ? [b.assign(names[i], value)] : []));
  const tests = inputs
    .filter((_, i) => typeOf(operands[i]) !== "number")
    .map((argument) =>
      binary({ type: "UnaryExpression", operator: "typeof", prefix: true, argument }, "===", b.literal("number")),
    );
  const fast = binary(inputs[0], operator, inputs[1] ?? b.literal(1));
  const check: HelperName = operator === "*" ? "isSmallProduct" : "isSmallNumber";
  if (result) tests.push(e.helper(check, b.assign(result, fast)));
  const slow = e.helper(node.name, ...inputs, emitExpression(e, node.args.at(-1)!));
  const choice: js.Expression = {
    type: "ConditionalExpression",
    test: tests.reduce(and),
    consequent: result ?? fast,
    alternate: truth ? e.helper("isTrue", slow, emitExpression(e, truth)) : slow,
  };
  return setup.length > 0 ? { type: "SequenceExpression", expressions: [...setup, choice] } : choice;
}
