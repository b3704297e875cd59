// `eval` in both forms, `try` and `defer`.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { InheritedName } from "../../runtime/loader/steps";
import {
  declaring,
  deliverNothing,
  delivered,
  lowerBlock,
  lowerStatements,
  scoped,
  withOwnTemporaries,
} from "./blocks";
import type { Context, Want } from "./context";
import { type Destination, FRAME } from "./state";
import { lowerCallback } from "./subs";
import { declare, lexical } from "./variables";

const THROWN = ir.temp("thrown");

export function lowerEvalBlock(cx: Context, node: ast.EvalBlock, want: Want): ir.Expr {
  const { routine } = cx;
  const point = cx.temp();
  const destination = { want, temp: cx.temp(), label: { name: "evaluation" } };
  const keeps = want === "void" ? undefined : destination.temp;
  const wanted = cx.wantOf(want);
  const enter = ir.assign(point, ir.helper("enterEval", [cx.site(), wanted]));
  const handler = [ir.evaluate(ir.helper("catchEval", [point, THROWN])), deliverNothing(cx, destination)];
  const whole = { name: "attempt" };
  const failing = { name: "failing" };
  let failure: ir.Temp | undefined;
  const catcher = (value: ir.Expr): ir.Statement[] => [
    ir.assign((failure ??= handedBack), value),
    ir.jump("break", failing),
  ];
  const handedBack = cx.temp();
  const body = withOwnTemporaries(cx, (floor) => {
    const lowerBody = (): ir.Statement =>
      routine.with("catcher", catcher, () => lowerBlock(cx, node.body, destination, { keeps, floor }));
    const block = routine.with("exit", destination, () => routine.with("want", wanted, lowerBody));
    const labelled: ir.Statement = { kind: "labelled", label: destination.label, body: [block] };
    return [scoped(cx, () => [labelled], { cleanup: ir.helper("leaveEval", [point]) })];
  });
  const attempt: ir.Statement = { kind: "try", body, thrown: THROWN, handler };
  if (!failure) return ir.block([enter, attempt], delivered(destination));
  const succeeding: ir.Statement = { kind: "labelled", label: failing, body: [attempt, ir.jump("break", whole)] };
  const failed = [ir.evaluate(ir.helper("failEval", [failure])), deliverNothing(cx, destination)];
  return ir.block([enter, { kind: "labelled", label: whole, body: [succeeding, ...failed] }], delivered(destination));
}

/** A sub keeps only the outer variables that it names. An `eval` in it finds the others only while their block runs. */
const mayExpire = ({ routine: { sub } }: Context, name: ast.VisibleName): boolean =>
  name.kind !== "our" && name.binding.owner !== sub && !sub.captures.has(name.binding);

export const lowerEvalString = (cx: Context, node: ast.EvalString, want: Want): ir.Expr =>
  lowerEvalOf(cx, cx.scalar(node.code), node.visible, node.bytes, want);

export function lowerEvalOf(
  cx: Context,
  code: ir.Expr,
  visible: ast.VisibleName[],
  bytes: boolean,
  want: Want,
): ir.Expr {
  const names = visible.map((name): InheritedName => {
    if (name.kind === "our") return { sigil: name.sigil, name: name.name, package: name.package };
    return { sigil: name.binding.sigil, name: name.binding.name, prototype: name.binding.prototype };
  });
  const variables = visible.map((name) => (name.kind === "our" ? ir.undef() : ir.container(lexical(cx, name.binding))));
  const expiring = visible.flatMap((name, index) => (mayExpire(cx, name) ? index : []));
  const scope = ir.constant("scope", ir.data({ names, expiring, bytes }));
  const operands = [
    cx.callSite({ operation: 'eval "string"' }),
    cx.wantOf(want),
    code,
    scope,
    ir.list(variables),
    ir.property(FRAME, "args"),
  ];
  return cx.result(ir.helper("evalString", operands), want);
}

export function lowerTry(cx: Context, node: ast.Try, destination?: Destination): ir.Statement[] {
  const lower = (): ir.Statement[] => {
    const [point, failure] = [cx.temp(), cx.temp()];
    const cleanup = node.cleanup ? [lowerDefer(cx, node.cleanup)] : [];
    const { routine } = cx;
    const body = routine.with("catcher", undefined, () =>
      routine.with("inTry", true, () => lowerBlock(cx, node.body, destination)),
    );
    const receive = (): ir.Statement[] => {
      declare(cx, node.error.binding);
      return [ir.evaluate(ir.write(lexical(cx, node.error.binding), failure, cx.site()))];
    };
    const block = scoped(cx, () => [...declaring(cx, receive), ...lowerStatements(cx, node.handler, destination)], {
      keeps: destination?.temp,
    });
    const handler = [ir.assign(failure, ir.property(ir.helper("recover", [point, THROWN]), "value")), block];
    return [
      ...cleanup,
      ir.assign(point, ir.helper("checkpoint")),
      { kind: "try", body: [body], thrown: THROWN, handler },
    ];
  };
  return [scoped(cx, lower, { keeps: destination?.temp })];
}

export function lowerDefer(cx: Context, body: ast.Block): ir.Statement {
  const callback = lowerCallback(cx, [], body, "void");
  cx.note("saves");
  return ir.evaluate(ir.helper("defer", [callback]));
}
