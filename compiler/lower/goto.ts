// `goto`. A block that holds a label, at any depth, becomes a loop around a switch that can enter it there.
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import * as ir from "../ir";
import type { Context } from "./context";
import { runtimeError } from "./expressions";
import { FRAME } from "./state";

/** Numbers the labels that some `goto` in the body may seek. */
export function prepareGotos(cx: Context, body: ast.Block): ir.Statement[] {
  const named = new Set<string>();
  const labels: string[] = [];
  let computed = false;
  const visit = (node: AnyNode): void => {
    if (node.kind === "goto" && typeof node.target === "string") named.add(node.target);
    else if (node.kind === "goto") computed ||= (node.target as ast.Expr).kind !== "reference";
    else if ("labels" in node) labels.push(...node.labels);
    forEachChild(node, visit);
  };
  visit(body);
  const targets = [...new Set(labels)].filter((label) => computed || named.has(label));
  if (targets.length === 0) return [];
  const sought = cx.step.uniqueTemp("sought");
  cx.routine.gotos = { labels: new Map(targets.map((label, i) => [label, i + 1])), sought };
  return [{ kind: "let", temp: sought, value: ir.literal(0) }];
}

/** The numbers of the labels on or inside a node. */
function targetsIn(cx: Context, root: AnyNode): Map<string, number> {
  const found = new Map<string, number>();
  const labels = cx.routine.gotos?.labels;
  const visit = (node: AnyNode): void => {
    if ("labels" in node) for (const label of node.labels) if (labels!.has(label)) found.set(label, labels!.get(label)!);
    forEachChild(node, visit);
  };
  if (labels) visit(root);
  return found;
}

export function lowerGotoRegion(cx: Context, block: ast.Block, lowerEach: () => ir.Statement[][]): ir.Statement[] {
  const { routine } = cx;
  const targets = targetsIn(cx, block);
  if (targets.size === 0) return lowerEach().flat();
  const { sought, labels } = routine.gotos!;
  const label = { name: "restart" };
  const declaredBefore = routine.declared.length;
  const lowered = routine.with("regions", [{ label, targets }, ...routine.regions], lowerEach);
  const cases: { values: number[]; body: ir.Statement[] }[] = [{ values: [], body: [] }];
  const taken = new Set<number>();
  block.statements.forEach((statement, i) => {
    const values = [...targetsIn(cx, statement).values()].filter((value) => !taken.has(value));
    for (const value of values) taken.add(value);
    if (values.length > 0) cases.push({ values, body: [] });
    const arrivals = statement.labels.filter((name) => labels.has(name)).map((name) => ir.when(ir.operator(sought, "===", ir.literal(labels.get(name))), [ir.assign(sought, ir.literal(0))]));
    cases.at(-1)!.body.push(...arrivals, ...lowered[i]);
  });
  const dispatch: ir.Statement = { kind: "dispatch", value: sought, cases };
  return [{ kind: "hoist", variables: routine.declared.slice(declaredBefore) }, ir.loop(label, undefined, [dispatch, ir.jump("break", label)])];
}

function seeks(cx: Context, node: AnyNode): ir.Expr | undefined {
  const tests = [...targetsIn(cx, node).values()].map((value) => ir.operator(cx.routine.gotos!.sought, "===", ir.literal(value)));
  return tests.length > 0 ? tests.reduce((left, right) => ir.logical(left, "||", right)) : undefined;
}

/** A `goto` on its way into a body, or into a later branch, passes over the test. */
export function unlessSeeking(cx: Context, body: ast.Block, test: ir.Expr): ir.Expr {
  const { gotos } = cx.routine;
  if (!gotos) return test;
  return ir.conditional(ir.operator(gotos.sought, "===", ir.literal(0)), test, seeks(cx, body) ?? ir.literal(false));
}

/** The start of a loop, which a `goto` into its body skips. `lower` is told whether it always runs. */
export function unlessSeekingAny(cx: Context, body: ast.Block, lower: (always: boolean) => ir.Expr): ir.Statement[] {
  const test = seeks(cx, body);
  return [test ? ir.when(ir.not(test), [ir.evaluate(lower(false))]) : ir.evaluate(lower(true))];
}

export function refuseEntry(cx: Context, body: ast.Block): ir.Statement[] {
  const test = seeks(cx, body);
  return test ? [ir.when(test, [ir.evaluate(runtimeError(cx, `Can't "goto" into the middle of a foreach loop`))])] : [];
}

function jumpTo(cx: Context, name: string): ir.Statement[] | undefined {
  const region = cx.routine.regions.find(({ targets }) => targets.has(name));
  return region && [ir.assign(cx.routine.gotos!.sought, ir.literal(region.targets.get(name))), ir.jump("continue", region.label)];
}

export function lowerGoto(cx: Context, { target }: ast.Goto): ir.Statement[] {
  const missing = (label: ir.Expr): ir.Statement => ir.evaluate(ir.helper("missingLabel", [cx.site(), label]));
  if (typeof target === "string") return jumpTo(cx, target) ?? [missing(ir.literal(target))];
  const tailCall = (code: ir.Expr): ir.Statement => {
    const value = ir.helper("tailCall", [FRAME, code, cx.callSite()]);
    return cx.routine.sub.role === "file" || cx.routine.exit.want !== "caller" ? ir.evaluate(value) : { kind: "return", value, isTailCall: true };
  };
  if (target.kind === "reference") return [tailCall(cx.scalar(target))];
  const value = cx.temp();
  const nearby = [...(cx.routine.gotos?.labels.keys() ?? [])].map((name) => ir.when(ir.operator(value, "===", ir.literal(name)), jumpTo(cx, name) ?? []));
  const toLabel = [ir.assign(value, ir.helper("toChars", [value])), ...nearby, missing(value)];
  return [ir.assign(value, cx.scalar(target)), ir.when(ir.helper("isCode", [value], "boolean"), [tailCall(value)], toLabel)];
}
