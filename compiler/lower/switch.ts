// `given` and `when`.
import { switchLabel } from "../../runtime/core/jumps";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { declaring, deliverNothing, lowerBlock, scoped } from "./blocks";
import { sigilOf } from "./containers";
import type { Context } from "./context";
import { runtimeError } from "./expressions";
import { refuseEntry } from "./goto";
import { saveGlobals } from "./sequences";
import { lowerWhenTest } from "./smartmatch";
import type { Destination } from "./state";
import { declareStatement, withLocalGlobals } from "./variables";

/** A sub that the body calls may leave it too, which only an exception can carry here. */
function leavable(cx: Context, name: "break" | "continue", lower: () => ir.Statement): ir.Statement {
  const { routine } = cx;
  const label = switchLabel(name);
  const [body, { calls }] = routine.watch(() => routine.with("switchExits", [label, ...routine.switchExits], lower));
  if (!calls) return body;
  const [point, thrown] = [cx.temp(), ir.temp("thrown")];
  const caught = ir.evaluate(ir.helper("catchGoto", [point, thrown, ir.data([[label, 0]])]));
  const handler = [caught, (name === "break" ? routine.given : routine.when)!];
  return ir.evaluate(
    ir.block([ir.assign(point, ir.helper("checkpoint")), { kind: "try", body: [body], thrown, handler }]),
  );
}

export function lowerGiven(cx: Context, node: ast.Given, destination?: Destination): ir.Statement[] {
  const label = { name: "given" };
  const { at } = node.topic;
  const isAggregate = ["@", "%"].includes(sigilOf(unwrap(node.topic)) ?? "");
  const lower = (): ir.Statement[] => {
    const setup: ir.Expr[] = [];
    const container = cx.stable(
      cx.cell(isAggregate ? { kind: "reference", at, operand: unwrap(node.topic) } : node.topic),
      setup,
    );
    const { result, variables } = withLocalGlobals(cx, [cx.topic(at).symbol], () =>
      cx.routine.with("given", ir.jump("break", label, destination?.temp), () =>
        cx.routine.with("givenValue", destination, () =>
          leavable(cx, "break", () => lowerBlock(cx, node.body, destination)),
        ),
      ),
    );
    const topic = declareStatement(cx, variables[0], { container });
    return [
      ...setup.map(ir.evaluate),
      ...saveGlobals(cx, variables),
      topic,
      { kind: "labelled", label, body: [result] },
    ];
  };
  return [
    ...refuseEntry(cx, node.body, 'a "given" block'),
    scoped(cx, () => declaring(cx, lower), { keeps: destination?.temp }),
  ];
}

export function lowerWhen(cx: Context, node: ast.When): ir.Statement[] {
  const { routine } = cx;
  const destination = routine.givenValue;
  const label = { name: "when" };
  const test = node.test ? lowerWhenTest(cx, node.test) : ir.literal(true);
  const body = routine.with("when", ir.jump("break", label), () =>
    leavable(cx, "continue", () => lowerBlock(cx, node.body, destination)),
  );
  const outside = (): ir.Statement =>
    ir.evaluate(runtimeError(cx, `Can't "${node.test ? "when" : "default"}" outside a topicalizer`));
  return [
    ir.when(test, [
      { kind: "labelled", label, body: [body, routine.given ?? routine.loops[0]?.jump("next") ?? outside()] },
    ]),
  ];
}

export function lowerSwitchExit(cx: Context, name: "break" | "continue"): ir.Expr {
  const { given, givenValue, when, loops } = cx.routine;
  const leaveCallers = ir.helper("leaveSwitch", [cx.site(), ir.literal(name)]);
  if (name === "continue") return when ? ir.block([when]) : leaveCallers;
  if (given) return ir.block([...(givenValue ? [deliverNothing(cx, givenValue)] : []), given]);
  return when && loops.length > 0 ? runtimeError(cx, `Can't "break" in a loop topicalizer`) : leaveCallers;
}
