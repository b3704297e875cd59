// A sub's own arguments, whether it is positional or has a real `@_`, and signatures.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context } from "./context";
import { FRAME, WANT } from "./state";
import { declare, declareStatement, isOrdinary, lexical } from "./variables";

export const ARGUMENT_COUNT = ir.temp("argc");
const DIRECT = [0, 1, 2, 3].map((index) => ir.temp(`arg${index}`));
export const FIRST_ARGUMENT = DIRECT[0];
export const CALL_SITE = ir.temp("calledAt");
/** The parameters of an `Entry`. */
export const ENTRY_PARAMETERS = [CALL_SITE, WANT, ARGUMENT_COUNT, ...DIRECT, ir.temp("allArgs")];

const array = (): ir.Expr => ir.property(FRAME, "args");

export function argument(cx: Context, index: number): ir.Expr {
  if (!cx.routine.plan) return ir.method(array(), "fetch", [ir.literal(index)]);
  return index < DIRECT.length
    ? ir.helper("valueOf", [DIRECT[index]])
    : ir.method(FRAME, "argument", [ir.literal(index)]);
}

export function argumentsFrom(cx: Context, index: number): ir.Expr {
  if (cx.routine.plan) return ir.method(FRAME, "rest", [ir.literal(index), ...DIRECT]);
  return ir.method(ir.method(array(), "values"), "slice", [ir.literal(index)]);
}

/** How many arguments there are from `index` on. */
export function argumentCount(cx: Context, index = 0): ir.Expr {
  if (!cx.routine.plan) return ir.lengthOf(array());
  if (index === 0) return ARGUMENT_COUNT;
  return ir.conditional(
    ir.operator(ARGUMENT_COUNT, ">", ir.literal(index)),
    ir.operator(ARGUMENT_COUNT, "-", ir.literal(index)),
    ir.literal(0),
  );
}

export function lowerSignature(cx: Context, parameters: ast.Parameter[]): ir.Statement[] {
  const scalars = parameters.filter(({ sigil }) => sigil === "$");
  const required = scalars.filter(({ optional }) => !optional).length;
  const slurpy = parameters.length > scalars.length ? parameters[scalars.length].sigil : "";
  const count = argumentCount(cx);
  const check = ir.evaluate(
    ir.helper("checkArity", [FRAME, count, ir.literal(required), ir.literal(scalars.length), ir.literal(slurpy)]),
  );
  const isFixed = required === parameters.length;
  const statements = [isFixed ? ir.when(ir.operator(count, "!==", ir.literal(required)), [check]) : check];
  parameters.forEach((parameter, index) => {
    const pending: ir.Statement[] = [];
    const last = cx.routine.with("pending", pending, () => lowerParameter(cx, parameter, index));
    statements.push(...pending, last);
  });
  return statements;
}

function lowerParameter(cx: Context, { binding, sigil, fallback }: ast.Parameter, index: number): ir.Statement {
  let value = sigil === "$" ? argument(cx, index) : argumentsFrom(cx, index);
  if (fallback)
    value = ir.conditional(ir.operator(argumentCount(cx), ">", ir.literal(index)), value, cx.scalar(fallback));
  if (!binding) return ir.evaluate(fallback ? value : ir.undef());
  const variable = lexical(cx, binding);
  if (isOrdinary(cx, binding) && sigil !== "%") return declareStatement(cx, variable, { value });
  cx.routine.pending.push(...declare(cx, binding).map(ir.evaluate));
  return ir.evaluate(
    sigil === "$" ? ir.write(variable, value, cx.site()) : ir.method(ir.read(variable), "assign", [value, cx.site()]),
  );
}
