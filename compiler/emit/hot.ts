// What the fast paths written out in hot code share. V8 learns types for each place in the code, so a helper that has
// once met a string or a float makes every caller box its numbers. Written out, the helper is only the slow path.
import type * as js from "estree";
import { typeOf } from "../analyse/types";
import * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitAll } from "./expressions";

export const isInLoop = (e: Emitter): boolean => e.numbers !== undefined && e.labels.some(({ isLoop }) => isLoop);

const isVariable = (node: ir.Expr): boolean => node.kind === "read" && node.variable.storage === "plain";

export const isNumber = (argument: js.Expression): js.Expression =>
  b.binary({ type: "UnaryExpression", operator: "typeof", prefix: true, argument }, "===", b.literal("number"));

/** No test if the answer is known. */
export const numberTests = (node: ir.Expr, value: js.Expression): js.Expression[] =>
  typeOf(node) === "number" ? [] : [isNumber(value)];

export interface Paths {
  tests: js.Expression[];
  fast: js.Expression;
  slow: js.Expression;
}

/** Evaluates the operands in order, for `choose` to mention as often as it likes. It may also assign to `spare`. */
export function emitPaths(
  e: Emitter,
  operands: ir.Expr[],
  choose: (values: js.Expression[], spare: () => js.Identifier) => Paths,
): js.Expression {
  const numbers = e.numbers!;
  const { inUse } = numbers;
  const names = operands.map((operand, i) => {
    const isLast = operands.slice(i + 1).every((later) => ir.isStable(later) || isVariable(later));
    return ir.isStable(operand) || (isVariable(operand) && isLast) ? undefined : numbers.take();
  });
  const values = emitAll(e, operands);
  const { tests, fast, slow } = choose(
    values.map((value, i) => names[i] ?? value),
    () => numbers.take(),
  );
  numbers.inUse = inUse;
  const test = tests.reduce((left, right) => ({ type: "LogicalExpression", operator: "&&", left, right }));
  const choice: js.Expression = { type: "ConditionalExpression", test, consequent: fast, alternate: slow };
  const setup = values.flatMap((value, i) => (names[i] ? [b.assign(names[i], value)] : []));
  return setup.length > 0 ? { type: "SequenceExpression", expressions: [...setup, choice] } : choice;
}
