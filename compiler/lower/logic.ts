// Truth tests, and the operators that choose what to evaluate.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { lowerConstantTest } from "./constants";
import { sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { avoiding, entering } from "./goto";

export const truthOf = (cx: Context, value: ir.Expr): ir.Expr => ir.helper("isTrue", [value, cx.site()], "boolean");

export function lowerTest(cx: Context, wrapped: ast.Expr): ir.Expr {
  const node = unwrap(wrapped);
  if (node.kind === "unary" && node.operator === "!") {
    const operand = unwrap(node.operand);
    // An object may overload `!` apart from its truth, but these never give one.
    const isPlain =
      ["logical", "builtin", "match", "unary", "fileTest"].includes(operand.kind) || sigilOf(operand) === "@";
    if (isPlain) return ir.not(lowerTest(cx, operand));
  }
  if (node.kind === "logical" && node.operator !== "//")
    return ir.logical(lowerTest(cx, node.left), node.operator, lowerTest(cx, node.right));
  const lower = (): ir.Expr => truthOf(cx, cx.scalar(node));
  return lowerConstantTest(cx, node, lower) ?? lower();
}

/** A conditional whose branches are both lists if either is. */
function choose(test: ir.Expr, then: ir.Expr, otherwise: ir.Expr): ir.Expr {
  if (then.kind !== "spread" && otherwise.kind !== "spread") return ir.conditional(test, then, otherwise);
  return ir.spread(ir.conditional(test, ir.list([then]), ir.list([otherwise])));
}

export function lowerLogical(cx: Context, { operator, left, right }: ast.Logical, want: Want): ir.Expr {
  if (want === "void" && operator !== "//") {
    const test = lowerTest(cx, left);
    return ir.conditional(
      entering(cx, right, operator === "&&" ? test : ir.not(test)),
      cx.lower(right, want),
      ir.undef(),
    );
  }
  const first = cx.scalar(left);
  const second = cx.lower(right, want);
  if (operator === "//" && second.kind !== "spread") return ir.logical(first, "??", second);
  const temp = cx.temp();
  const test = operator === "//" ? ir.isDefined(ir.set(temp, first)) : truthOf(cx, ir.set(temp, first));
  return operator === "&&"
    ? choose(entering(cx, right, test), second, temp)
    : choose(avoiding(cx, right, test), temp, second);
}

export function lowerConditional(cx: Context, { test, then, otherwise }: ast.Conditional, want: Want): ir.Expr {
  return choose(
    entering(cx, then, avoiding(cx, otherwise, lowerTest(cx, test))),
    cx.lower(then, want),
    cx.lower(otherwise, want),
  );
}
