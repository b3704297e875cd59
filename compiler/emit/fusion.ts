// Operations that come together so often that one helper does both. Most of a large program runs before V8 has
// optimised it, or not at all, and there the cost of a statement is the number of calls in it.
import type { HelperName } from "../../runtime/builtins/catalogue";
import { typeOf } from "../analyse/types";
import * as ir from "../ir";

type HelperCall = ir.Expr & { kind: "helper" };

const CONDITIONS = new Map<HelperName, HelperName>([
  ["lessThan", "isLess"],
  ["greaterThan", "isGreater"],
  ["atMost", "isAtMost"],
  ["atLeast", "isAtLeast"],
  ["equal", "isEqual"],
  ["notEqual", "isUnequal"],
  ["stringEqual", "isSameString"],
  ["stringNotEqual", "isOtherString"],
  ["not", "isFalse"],
  ["ref", "isReference"],
]);

/** What stands for `isTrue(value)`, if anything shorter does. */
export function fusedCondition(value: ir.Expr): ir.Expr | undefined {
  if (typeOf(value) === "boolean") return value;
  if (typeOf(value) === "number") return ir.operator(value, "!==", ir.literal(0));
  if (value.kind !== "helper" || !CONDITIONS.has(value.name)) return undefined;
  return { ...value, name: CONDITIONS.get(value.name)!, type: "boolean" };
}

/** `ref $x eq "ARRAY"`. */
export function fusedReferenceTest({ name, args: [left, right, site] }: HelperCall): ir.Expr | undefined {
  if (name !== "stringEqual" && name !== "stringNotEqual") return undefined;
  if (left.kind !== "helper" || left.name !== "ref" || right.kind !== "literal") return undefined;
  if (typeof right.value !== "string" || right.value === "") return undefined;
  const test = ir.helper("refersTo", [left.args[1], right, site], "boolean");
  return name === "stringEqual" ? test : ir.not(test);
}
