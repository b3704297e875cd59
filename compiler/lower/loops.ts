// `while`, `for (;;)` and bare blocks, and what every loop does about `next`, `last` and `redo`.
import type * as ast from "../ast";
import * as ir from "../ir";
import { isListTarget } from "./assignment";
import { declaring, freeTemporaries, lowerBlock, scoped } from "./blocks";
import type { Context } from "./context";
import { unlessSeeking, unlessSeekingAny } from "./goto";
import { truthOf } from "./logic";
import type { Destination } from "./state";
import { declareAhead } from "./variables";

export const loopLabel = (node: ast.Statement): ir.Label => ({ name: node.labels.at(-1) ?? "loop" });

/** One turn of the loop that has `label`. For a bare block, which does not `repeat`, `next` too leaves it. */
export function lowerTurn(
  cx: Context,
  node: ast.Statement & { body: ast.Block; continuation?: ast.Block | undefined },
  label: ir.Label,
  { repeats = true, destination }: { repeats?: boolean; destination?: Destination } = {},
): ir.Statement[] {
  const { routine } = cx;
  const turn = { name: "turn" };
  const again = { name: "redo" };
  let redoes = false;
  const jump = (name: "next" | "last" | "redo"): ir.Statement => {
    redoes ||= name === "redo";
    if (name === "redo") return ir.jump("continue", again);
    if (name === "next" && node.continuation) return ir.jump("break", turn);
    return ir.jump(name === "next" && repeats ? "continue" : "break", label);
  };
  const catches = node.labels.length > 0 || cx.step.options.strayLoopControl || routine.sub.hasEval;
  const inLoop = (block: ast.Block, to?: Destination): ir.Statement =>
    routine.with("loops", [{ names: node.labels, catches, jump }, ...routine.loops], () =>
      lowerBlock(cx, block, to, { leavesMatch: repeats }),
    );
  const [block, { calls }] = routine.watch(() => inLoop(node.body, destination));
  let body = catches && calls ? catchingExits(cx, block, node.labels, jump) : [block];
  if (redoes) body = [ir.loop(again, undefined, [...body, ir.jump("break", again)])];
  if (!node.continuation) return body;
  if (cx.routine.gotos) body = [ir.when(unlessSeeking(cx, node.body, ir.literal(true)), body)];
  const jumpFromContinuation = (name: "next" | "last" | "redo"): ir.Statement =>
    ir.jump(name === "last" || !repeats ? "break" : "continue", label);
  const loop = { names: node.labels, catches: false, jump: jumpFromContinuation };
  return [
    { kind: "labelled", label: turn, body },
    routine.with("loops", [loop, ...routine.loops], () => lowerBlock(cx, node.continuation!)),
  ];
}

/** A sub may leave through `last`, as Test::More's `skip` does, and only an exception can carry that here. */
function catchingExits(
  cx: Context,
  body: ir.Statement,
  names: string[],
  jump: (name: "next" | "last" | "redo") => ir.Statement,
): ir.Statement[] {
  const [point, exit] = [cx.temp(), cx.temp()];
  const thrown = ir.temp("thrown");
  const on = (name: "last" | "redo"): ir.Statement => ir.when(ir.operator(exit, "===", ir.literal(name)), [jump(name)]);
  const handler = [
    ir.assign(exit, ir.helper("catchLoopExit", [point, thrown, ir.data(names)])),
    on("last"),
    on("redo"),
  ];
  return [ir.assign(point, ir.helper("checkpoint")), { kind: "try", body: [body], thrown, handler }];
}

/** What runs at the top of every turn. */
export function beginTurn(cx: Context): ir.Statement[] {
  return cx.step.options.pollsSignals ? [ir.evaluate(ir.helper("pollSignals"))] : [];
}

const READS_NEXT = new Set(["readline", "readdir", "glob", "each"]);

const readsNext = (node: ast.Expr): boolean =>
  (node.kind === "builtin" && READS_NEXT.has(node.name)) || (node.kind === "intrinsic" && node.name === "safeDiamond");

/** `while (<FH>)` assigns to `$_` and tests for definedness. */
function loopTest(cx: Context, written: ast.Expr): ir.Expr {
  const { at } = written;
  const node = written.kind === "list" && written.items.length === 1 ? written.items[0] : written;
  const test: ast.Expr = readsNext(node)
    ? { kind: "assignment", at, operator: undefined, target: cx.topic(at), value: node }
    : node;
  const isScalar = test.kind === "assignment" && !test.operator && !isListTarget(test.target);
  if (isScalar && readsNext(test.value)) return notingEnd(cx, ir.isDefined(cx.scalar(test)));
  if (!cx.routine.ending) return cx.test(test);
  const negated = test.kind === "unary" && test.operator === "!";
  const value = cx.temp();
  const truth = truthOf(cx, ir.set(value, cx.scalar(negated ? test.operand : test)));
  return notingEnd(cx, negated ? ir.not(truth) : truth, value);
}

/** Where the loop's value is wanted, a test that fails records it. */
export function notingEnd(cx: Context, test: ir.Expr, value = ir.literal(false)): ir.Expr {
  const { ending } = cx.routine;
  return ending ? ir.logical(test, "||", ir.sequence([ir.set(ending, value)], ir.literal(false))) : test;
}

/** The variables that a test declares are new on every turn. */
function testedLoop(cx: Context, node: ast.While | ast.ForLoop, step?: ast.Expr): ir.Statement {
  const label = loopLabel(node);
  let test: ir.Expr | undefined;
  let declarations: ir.Statement[] = [];
  let turn: ir.Statement[] = [];
  const scope = scoped(
    cx,
    () => {
      declarations = declaring(cx, () => {
        test = node.test && unlessSeeking(cx, node, loopTest(cx, node.test));
        return [];
      });
      const isModifier = node.kind === "while" && node.modifier;
      turn = isModifier ? [lowerBlock(cx, node.body, undefined, { leavesMatch: true })] : lowerTurn(cx, node, label);
      return [];
    },
    { leavesMatch: true },
  );
  const advance = step && cx.lower(step, "void");
  const start = beginTurn(cx);
  if (node.kind === "while" && node.bodyFirst)
    return ir.loop(label, undefined, [
      { ...scope, body: [...declarations, ...start, ...turn, ir.when(ir.not(test!), [ir.jump("break", label)])] },
    ]);
  if (test && cx.routine.floor) test = ir.sequence([ir.helper("freeTemporaries", [cx.routine.floor])], test);
  if (!test || (declarations.length === 0 && !scope.saves)) return ir.loop(label, test, [...start, ...turn], advance);
  const body = [...declarations, ir.when(ir.not(test), [ir.jump("break", label)]), ...start, ...turn];
  return ir.loop(label, undefined, [{ ...scope, body }], advance);
}

export function lowerWhile(cx: Context, node: ast.While): ir.Statement[] {
  // What `my $x = f() while ...` declares belongs to the block around it.
  if (node.modifier) declareAhead(cx, node);
  return [scoped(cx, () => [testedLoop(cx, node), ...freeTemporaries(cx)], { leavesMatch: node.modifier })];
}

export function lowerFor(cx: Context, node: ast.ForLoop): ir.Statement[] {
  const { init } = node;
  const start = (): ir.Statement[] =>
    init
      ? unlessSeekingAny(cx, node.body, (root) =>
          cx.routine.with("statementRoot", root ? init : undefined, () => cx.lower(init, "void")),
        )
      : [];
  return [scoped(cx, () => declaring(cx, () => [...start(), testedLoop(cx, node, node.step)]))];
}

export function lowerBareBlock(cx: Context, node: ast.BareBlock, destination?: Destination): ir.Statement[] {
  const label = loopLabel(node);
  return [{ kind: "labelled", label, body: lowerTurn(cx, node, label, { repeats: false, destination }) }];
}
