// `foreach`.
import type * as ast from "../ast";
import * as ir from "../ir";
import { declaring, freeTemporaries, scoped, withOwnTemporaries } from "./blocks";
import type { Context } from "./context";
import { refuseEntry } from "./goto";
import { beginTurn, loopLabel, lowerTurn, notingEnd } from "./loops";
import { openVariable } from "./open-pads";
import { bindReference } from "./reference-aliasing";
import { lowerSequence, saveGlobals } from "./sequences";
import { declareAhead, declareStatement, lexical, withLocalGlobals } from "./variables";

export function lowerForeach(cx: Context, node: ast.Foreach): ir.Statement[] {
  if (node.variable.kind === "global" && node.body.at <= node.at) declareAhead(cx, node);
  return [
    ...refuseEntry(cx, node.body, "the middle of a foreach loop"),
    scoped(cx, () => declaring(cx, () => lowerLoop(cx, node))),
  ];
}

function lowerLoop(cx: Context, node: ast.Foreach): ir.Statement[] {
  const label = loopLabel(node);
  const { variable: written } = node;
  let variables: ir.Variable[] = [];
  const lowerBody = (): ir.Statement[] => {
    if (written.kind === "global") {
      const lowered = withLocalGlobals(cx, [written.symbol], () => lowerTurn(cx, node, label));
      variables = lowered.variables;
      return lowered.result;
    }
    if (written.kind === "declaration") {
      variables = written.bindings.map((binding) => lexical(cx, binding!));
      return [
        ...variables.flatMap((variable) => openVariable(cx, variable)).map(ir.evaluate),
        ...lowerTurn(cx, node, label),
      ];
    }
    variables = [cx.step.newVariable("$", "reference")];
    const bind = declaring(cx, () => [
      ir.evaluate(cx.once(ir.read(variables[0]), (reference) => bindReference(cx, written.operand, reference))),
    ]);
    return [...bind, ...lowerTurn(cx, node, label)];
  };
  let turn: ir.Scope | undefined;
  const [marking, effects] = cx.routine.watch(() =>
    withOwnTemporaries(cx, () => {
      turn = scoped(cx, lowerBody, { leavesMatch: true });
      return freeTemporaries(cx);
    }),
  );
  const { setup, test, step, item } = lowerSequence(cx, [node.list], { variables, effects, live: true });
  const declarations = cx.routine.with("declared", turn!.variables, () =>
    variables.map((variable, i) => declareStatement(cx, variable, item(i))),
  );
  const body = [...marking.slice(1), { ...turn!, body: [...declarations, ...beginTurn(cx), ...turn!.body] }];
  return [
    ...setup.map(ir.evaluate),
    ...saveGlobals(cx, variables),
    ...marking.slice(0, 1),
    ir.loop(label, notingEnd(cx, test), body, step),
  ];
}
