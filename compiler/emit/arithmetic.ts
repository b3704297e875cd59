// Arithmetic and comparisons, written out where they are likely to be hot.
import type * as js from "estree";
import type { HelperName } from "../../runtime/builtins/catalogue";
import { typeOf } from "../analyse/types";
import type * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitExpression } from "./expressions";
import { emitPaths, isInLoop, numberTests } from "./hot";
import { expectingNumber, isElement } from "./number-elements";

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
const mayBeNumber = (node: ir.Expr): boolean => typeOf(node) !== "string" && typeOf(node) !== "boolean";

/** In a loop, or in a sub and part of a formula. */
export function isHotArithmetic(e: Emitter, node: ir.Expr): boolean {
  if (node.kind !== "helper" || !isArithmetic(node) || !e.numbers) return false;
  const isFormula =
    e.numbers.inUse > 0 ||
    node.args.some(isArithmetic) ||
    node.args.filter((arg) => isElement(arg, "fetch")).length > 1;
  return isInLoop(e) || (isFormula && e.frame !== undefined);
}

/** Undefined if the helper should do it all. */
export function emitArithmetic(e: Emitter, node: HelperCall): js.Expression | undefined {
  const operands = node.args.slice(0, -1);
  if (!isHotArithmetic(e, node) || !operands.every(mayBeNumber)) return undefined;
  const operator = ARITHMETIC.get(node.name)!;
  return emitPaths(e, operands.map(expectingNumber), (values, spare) => {
    const result = spare();
    const computed = b.assign(result, b.binary(values[0], operator, values[1] ?? b.literal(1)));
    const tests = values.flatMap((value, i) => numberTests(operands[i], value));
    // From 1e15 an integer is a bigint, and integers have no negative zero.
    tests.push(b.binary(b.method(b.id("Math"), "abs", [computed]), "<", b.literal(1e15)));
    if (operator === "*") tests.push(b.not(b.method(b.id("Object"), "is", [result, b.literal(-0)])));
    return { tests, fast: result, slow: e.helper(node.name, ...values, emitExpression(e, node.args.at(-1)!)) };
  });
}

/** A comparison whose truth is tested at `site`. Undefined if the helpers should do it all. */
export function emitComparison(e: Emitter, { name, args }: HelperCall, site: ir.Expr): js.Expression | undefined {
  const operator = COMPARISONS.get(name);
  const operands = args.slice(0, -1);
  if (!operator || !isInLoop(e) || !operands.every(mayBeNumber)) return undefined;
  return emitPaths(e, operands.map(expectingNumber), (values) => ({
    tests: values.flatMap((value, i) => numberTests(operands[i], value)),
    fast: b.binary(values[0], operator, values[1]),
    slow: e.helper("isTrue", e.helper(name, ...values, emitExpression(e, args[2])), emitExpression(e, site)),
  }));
}
