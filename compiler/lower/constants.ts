// Constant subs. One is still called, since its value may differ in another run, but is known to change nothing.
import { perl } from "../../runtime/core/interpreter";
import type * as ast from "../ast";
import * as ir from "../ir";
import { lowerCode } from "./containers";
import type { Context } from "./context";

export function isConstant(node: ast.Call): boolean {
  if (node.callee.kind !== "global" || node.args?.length !== 0) return false;
  return perl.findGlob(node.callee.symbol.name)?.code?.info.constant === true;
}

const COMPARISONS = ["<", ">", "<=", ">=", "==", "!="];

/** A test such as `DEBUG` or `DEBUG > 2`, which is made when the code is loaded, and again only if it held then. */
export function lowerConstantTest(cx: Context, node: ast.Expr, lower: () => ir.Expr): ir.Expr | undefined {
  const isComparison = node.kind === "binary" && COMPARISONS.includes(node.operator) && node.right.kind === "number";
  const call = isComparison ? node.left : node;
  // `&NAME()` is how a program asks for the sub of the moment.
  if (call.kind !== "call" || call.ampersand || !isConstant(call)) return undefined;
  const test: ir.Func = { kind: "function", parameters: [], temps: [], body: [{ kind: "return", value: lower() }] };
  const operands = [lowerCode(cx, call.callee, "code"), test, ir.literal(isComparison), cx.site()];
  const pending = ir.constant("test", ir.helper("constantTest", operands));
  return ir.logical(ir.isDefined(pending), "&&", ir.helper("holds", [pending], "boolean"));
}
