// `return`, `next`, `last` and `redo`.
import type * as ast from "../ast";
import * as ir from "../ir";
import { deliverExpression, deliverNothing } from "./blocks";
import type { Context } from "./context";

export function lowerReturn(cx: Context, node: ast.Return): ir.Statement[] {
  cx.countCopy(node);
  const { value } = node;
  const { exit } = cx.routine;
  const delivery = value ? deliverExpression(cx, exit, value) : deliverNothing(cx, exit);
  return exit.label
    ? [delivery, ir.jump("break", exit.label, exit.want === "void" ? undefined : exit.temp)]
    : [delivery];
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
