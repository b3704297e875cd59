// `eval { f() }` where `f` itself dies. V8 takes microseconds to throw, so such a sub returns its exception instead.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context, Want } from "./context";
import { operandName } from "./operand-names";
import { FRAME } from "./state";

/** Whether the call is all that its statement evaluates, so that testing its result costs no extra variables. */
export function mayHandBack(cx: Context, node: ast.Expr): boolean {
  const { catcher, statement } = cx.routine;
  if (!catcher || statement?.kind !== "expression") return false;
  const { expression } = statement;
  return node === (expression.kind === "assignment" ? expression.value : expression);
}

export function receiveFailure(cx: Context, call: ir.Expr): ir.Expr {
  const result = cx.temp();
  const failed = ir.helper("isFailure", [ir.set(result, call)], "boolean");
  return ir.block([ir.when(failed, cx.routine.catcher!(result))], result);
}

export function lowerDie(cx: Context, node: ast.Builtin, want: Want): ir.Expr | undefined {
  const { catcher, exit, sub, isCallback } = cx.routine;
  if (want !== "void" && want !== "caller") return undefined;
  const operands = (): ir.Expr[] => [
    cx.callSite({ operation: "die", operands: node.args.map(operandName) }),
    cx.list(node.args),
  ];
  if (catcher) return ir.block(catcher(ir.helper("failure", operands())));
  const returnsFromSub =
    !exit.label && !exit.lvalue && !isCallback && ["named", "anonymous", "lexical"].includes(sub.role);
  if (!returnsFromSub || cx.routine.inTry) return undefined;
  return ir.block([{ kind: "return", value: ir.helper("dieToCaller", [...operands(), FRAME]) }]);
}
