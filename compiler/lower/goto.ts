// `goto`. A block that holds a label, at any depth, becomes a loop around a switch that can enter it there.
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import * as ir from "../ir";
import type { Context } from "./context";
import { runtimeError } from "./expressions";
import { FRAME } from "./state";

const isLoop = ({ kind }: AnyNode): boolean => ["while", "for", "foreach", "bareBlock"].includes(kind);

/** Numbers the statements that some `goto` in the body may seek. */
export function prepareGotos(cx: Context, body: ast.Block): ir.Statement[] {
  const named = new Set<string>();
  const labelled: ast.Statement[] = [];
  let computed = false;
  const visit = (node: AnyNode): void => {
    if (node.kind === "goto" && typeof node.target === "string") named.add(node.target);
    else if (node.kind === "goto") computed ||= (node.target as ast.Expr).kind !== "reference";
    else if ("labels" in node && node.labels.length > 0) labelled.push(node);
    forEachChild(node, visit);
  };
  visit(body);
  const isNamed = ({ labels }: ast.Statement): boolean => labels.some((label) => named.has(label));
  // A label that is on no loop and that nothing here names must be meant for a `goto` in a sub or an `eval`.
  const stray = new Set(labelled.filter((node) => !isLoop(node) && (cx.routine.sub.role === "file" || !isNamed(node))));
  const targets = labelled.filter((node) => computed || isNamed(node) || stray.has(node));
  if (targets.length === 0) return [];
  const sought = cx.step.uniqueTemp("sought");
  cx.routine.gotos = { numbers: new Map(targets.map((node, i) => [node, i + 1])), sought, stray };
  return [{ kind: "let", temp: sought, value: ir.literal(0) }];
}

/** The statements that can be sought, at or inside a node. */
function targetsIn(cx: Context, root: AnyNode): ast.Statement[] {
  const found: ast.Statement[] = [];
  const numbers = cx.routine.gotos?.numbers;
  const visit = (node: AnyNode): void => {
    if ("labels" in node && numbers!.has(node)) found.push(node);
    forEachChild(node, visit);
  };
  if (numbers) visit(root);
  return found;
}

const numberOf = (cx: Context, target: ast.Statement): number => cx.routine.gotos!.numbers.get(target)!;

const isSought = (cx: Context, target: ast.Statement): ir.Expr =>
  ir.operator(cx.routine.gotos!.sought, "===", ir.literal(numberOf(cx, target)));

export function lowerGotoRegion(cx: Context, block: ast.Block, lowerEach: () => ir.Statement[][]): ir.Statement[] {
  const { routine } = cx;
  const inside = targetsIn(cx, block);
  if (inside.length === 0) return lowerEach().flat();
  const { sought, numbers, stray } = routine.gotos!;
  const label = { name: "restart" };
  const declaredBefore = routine.declared.length;
  // A label of the block's own wins over one of the same name further in.
  const targets = [...new Set([...block.statements.filter((node) => numbers.has(node)), ...inside])];
  const caught = targets
    .filter((node) => stray.has(node))
    .flatMap((node) => node.labels.map((name): [string, number] => [name, numberOf(cx, node)]));
  const point = caught.length > 0 ? cx.step.uniqueTemp("point") : undefined;
  const region = { label, block, targets, caught: caught.map(([name]) => name) };
  const lowered = routine.with("regions", [region, ...routine.regions], lowerEach);
  const cases: { values: number[]; body: ir.Statement[] }[] = [{ values: [], body: [] }];
  block.statements.forEach((statement, i) => {
    const values = targetsIn(cx, statement).map((target) => numberOf(cx, target));
    if (values.length > 0) cases.push({ values, body: [] });
    const { body } = cases.at(-1)!;
    if (numbers.has(statement)) body.push(ir.when(isSought(cx, statement), [ir.assign(sought, ir.literal(0))]));
    if (point) body.push(ir.assign(point, ir.helper("checkpoint")));
    body.push(...lowered[i]);
  });
  const variables = routine.declared.slice(declaredBefore);
  for (const variable of variables) {
    variable.shared = true;
    variable.values.push(ir.undef());
  }
  const start: ir.Statement[] = [{ kind: "hoist", variables }];
  const body: ir.Statement[] = [{ kind: "dispatch", value: sought, cases }, ir.jump("break", label)];
  if (!point) return [...start, ir.loop(label, undefined, body)];
  const thrown = ir.temp("thrown");
  const handler = [ir.assign(sought, ir.helper("catchGoto", [point, thrown, ir.data(caught)]))];
  start.push({ kind: "let", temp: point, value: ir.undef() });
  return [...start, ir.loop(label, undefined, [{ kind: "try", body, thrown, handler }])];
}

function seeks(cx: Context, node: AnyNode): ir.Expr | undefined {
  const tests = targetsIn(cx, node).map((target) => isSought(cx, target));
  return tests.length > 0 ? tests.reduce((left, right) => ir.logical(left, "||", right)) : undefined;
}

/** A `goto` on its way into a body, or into a later branch, passes over the test. */
export function unlessSeeking(cx: Context, body: AnyNode, test: ir.Expr): ir.Expr {
  const { gotos } = cx.routine;
  if (!gotos) return test;
  return ir.conditional(ir.operator(gotos.sought, "===", ir.literal(0)), test, seeks(cx, body) ?? ir.literal(false));
}

/** The test of an operator, made true or false for a `goto` on its way into a `do` block in one operand. */
export function entering(cx: Context, operand: ast.Expr, test: ir.Expr): ir.Expr {
  const sought = seeks(cx, operand);
  return sought ? ir.logical(sought, "||", test) : test;
}

export function avoiding(cx: Context, operand: ast.Expr, test: ir.Expr): ir.Expr {
  const sought = seeks(cx, operand);
  return sought ? ir.logical(ir.not(sought), "&&", test) : test;
}

/** The start of a loop, which a `goto` into its body skips. `lower` is told whether it always runs. */
export function unlessSeekingAny(cx: Context, body: ast.Block, lower: (always: boolean) => ir.Expr): ir.Statement[] {
  const test = seeks(cx, body);
  return [test ? ir.when(ir.not(test), [ir.evaluate(lower(false))]) : ir.evaluate(lower(true))];
}

export function refuseEntry(cx: Context, body: ast.Block, construct: string): ir.Statement[] {
  const test = seeks(cx, body);
  return test ? [ir.when(test, [ir.evaluate(runtimeError(cx, `Can't "goto" into ${construct}`))])] : [];
}

/** Whether the way down from the node to the target passes a construct of some sort. */
function isInside(cx: Context, node: AnyNode, target: ast.Statement, isSort: (node: AnyNode) => boolean): boolean {
  if (node === target) return false;
  if (isSort(node)) return targetsIn(cx, node).includes(target);
  let found = false;
  forEachChild(node, (child) => (found ||= isInside(cx, child, target, isSort)));
  return found;
}

/** Perl looks in the current statement first, and then in each block around it. */
function jumpTo(cx: Context, name: string): ir.Statement[] | undefined {
  const { regions, statement, gotos } = cx.routine;
  const hasName = ({ labels }: ast.Statement): boolean => labels.includes(name);
  const region = regions.find(({ targets }) => targets.some(hasName));
  if (!region) return undefined;
  const nearest = statement ? targetsIn(cx, statement).filter((node) => region.targets.includes(node)) : [];
  const target = nearest.find(hasName) ?? region.targets.find(hasName)!;
  const isRightOperand = (node: AnyNode): boolean =>
    node.kind === "binary" && targetsIn(cx, node.right).includes(target);
  if (isInside(cx, region.block, target, isRightOperand))
    return [ir.evaluate(runtimeError(cx, `Can't "goto" into a binary or list expression`))];
  const warning = isInside(cx, region.block, target, isLoop)
    ? [ir.evaluate(ir.helper("warnOfJumpIn", [cx.site()]))]
    : [];
  return [...warning, ir.assign(gotos!.sought, ir.literal(numberOf(cx, target))), ir.jump("continue", region.label)];
}

export function lowerGoto(cx: Context, { target }: ast.Goto): ir.Statement[] {
  const missing = (label: ir.Expr): ir.Statement => ir.evaluate(ir.helper("gotoOuterLabel", [cx.site(), label]));
  if (typeof target === "string") return jumpTo(cx, target) ?? [missing(ir.literal(target))];
  const tailCall = (code: ir.Expr): ir.Statement => {
    const value = ir.helper("tailCall", [FRAME, code, cx.callSite()]);
    return cx.routine.sub.role === "file" || cx.routine.exit.want !== "caller"
      ? ir.evaluate(value)
      : { kind: "return", value, isTailCall: true };
  };
  if (target.kind === "reference") return [tailCall(cx.scalar(target))];
  const value = cx.temp();
  const nearby = [...new Set(cx.routine.regions.at(-1)?.targets.flatMap(({ labels }) => labels))].map((name) =>
    ir.when(ir.operator(value, "===", ir.literal(name)), jumpTo(cx, name) ?? []),
  );
  const toLabel = [ir.assign(value, ir.helper("toChars", [value])), ...nearby, missing(value)];
  return [
    ir.assign(value, cx.scalar(target)),
    ir.when(ir.helper("isCode", [value], "boolean"), [tailCall(value)], toLabel),
  ];
}
