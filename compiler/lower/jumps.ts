// `return`, `next`, `last` and `redo`.
import type * as ast from "../ast";
import * as ir from "../ir";
import { CALL_SITE } from "./arguments";
import { isListTarget } from "./assignment";
import { deliverExpression, deliverNothing } from "./blocks";
import { sigilOf, unwrap } from "./containers";
import type { Context } from "./context";
import { isUndef } from "./lvalues";

export function lowerReturn(cx: Context, { value }: ast.Return): ir.Statement[] {
  const { exit } = cx.routine;
  const delivery = value ? deliverExpression(cx, exit, value) : deliverNothing(cx, exit);
  return exit.label
    ? [delivery, ir.jump("break", exit.label, exit.want === "void" ? undefined : exit.temp)]
    : [delivery];
}

/** What an lvalue sub returns: variables if the call asked for them, and otherwise values. */
export function lowerLvalueResult(cx: Context, wrapped: ast.Expr): ir.Expr {
  const node = unwrap(wrapped);
  if (node.kind === "return" || node.kind === "goto" || isUndef(node)) return cx.lower(node, "caller");
  const isSingle =
    !isListTarget(node) && !["call", "methodCall", "conditional", "builtin", "listSlice"].includes(node.kind);
  let variables = isSingle
    ? cx.cell(node)
    : cx.byWant(
        "caller",
        () => cx.cells([node]),
        () => cx.cell(node),
      );
  const sigil = sigilOf(node);
  // A list assignment replaces a whole array or hash, not only the elements that it has.
  if (sigil === "@" || sigil === "%")
    variables = ir.conditional(
      ir.property(CALL_SITE, "assigns"),
      ir.list([sigil === "@" ? cx.array(node) : cx.hash(node)]),
      variables,
    );
  return ir.conditional(ir.property(CALL_SITE, "lvalue"), variables, cx.lower(node, "caller"));
}

export function lowerLoopControl(cx: Context, { name, label }: ast.LoopControl): ir.Statement[] {
  const { loops } = cx.routine;
  const leaveSub = (target: ir.Expr): ir.Statement =>
    ir.evaluate(ir.helper("exitLoop", [cx.callSite(), ir.literal(name), target]));
  if (typeof label !== "object") {
    const loop = loops.find(({ names }) => label === undefined || names.includes(label));
    return [loop ? loop.jump(name) : leaveSub(ir.literal(label))];
  }
  const computed = cx.temp();
  const nearby = loops.flatMap((loop) =>
    loop.names.map((text) => ir.when(ir.operator(computed, "===", ir.literal(text)), [loop.jump(name)])),
  );
  return [ir.assign(computed, ir.helper("toChars", [cx.scalar(label), cx.site()])), ...nearby, leaveSub(computed)];
}
