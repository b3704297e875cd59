// What a program that may load PadWalker or Devel::LexAlias does so that its lexicals can be found by name.
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import * as ir from "../ir";
import type { Context } from "./context";
import { FRAME } from "./state";
import { lexical } from "./variables";

const REPLACEMENT = ir.temp("replacement");

function reach(name: string, holder: ir.Expr, rebind: ir.Expr): ir.Expr {
  const callback = (parameters: ir.Temp[], value: ir.Expr): ir.Func => ({
    kind: "function",
    parameters,
    temps: [],
    body: [{ kind: "return", value }],
  });
  return ir.helper("reach", [ir.literal(name), callback([], holder), callback([REPLACEMENT], rebind)]);
}

const reachVariable = (variable: ir.Variable): ir.Expr =>
  reach(variable.sigil + variable.name, ir.container(variable), ir.set(ir.container(variable), REPLACEMENT));

/** Makes a variable that has just been declared reachable until its block ends. */
export function openVariable(cx: Context, variable: ir.Variable): ir.Expr[] {
  if (!cx.step.options.pads || variable.sigil === "&") return [];
  cx.note("saves");
  return [ir.helper("openVariable", [reachVariable(variable), cx.site(), ir.literal(false)])];
}

const SLOTS: Partial<Record<ast.Sigil, string>> = { $: "scalar", "@": "array", "%": "hash" };

export function openOurs(cx: Context, statement: ast.Statement): ir.Statement[] {
  const opened: ir.Statement[] = [];
  const visit = (node: AnyNode): void => {
    if (node.kind !== "global" || !node.declared) return node.kind === "block" ? undefined : forEachChild(node, visit);
    const slot = ir.property(cx.step.glob(node.symbol), SLOTS[node.sigil]!);
    const found = reach(node.sigil + node.symbol.name.replace(/^.*::/, ""), slot, ir.undef());
    cx.note("saves");
    opened.push(ir.evaluate(ir.helper("openVariable", [found, cx.site(), ir.literal(true)])));
  };
  visit(statement);
  return opened;
}

/** The variable for a `my` in a sub, which something may have put in place beforehand. */
export function nextInstance(cx: Context, { sigil, name, owner }: ast.Binding): ir.Expr | undefined {
  if (!cx.step.options.pads || owner?.role === "file" || sigil === "&") return undefined;
  const index = cx.routine.ownNames.push(sigil + name) - 1;
  return ir.helper("nextInstance", [
    ir.property(ir.property(FRAME, "code"), "call"),
    ir.literal(index),
    ir.literal(sigil),
  ]);
}

export function withPad(
  cx: Context,
  sub: ast.Sub,
  entry: ir.Func,
  ownNames: string[],
  statics: ir.Statement[],
): ir.Expr {
  if (!cx.step.options.pads || sub.role === "file") return entry;
  const captured = [...sub.captures].map((binding) => lexical(cx, binding));
  const states = statics.flatMap((statement) => (statement.kind === "declare" ? statement.variable : []));
  const reaches = (variables: ir.Variable[]): ir.Expr =>
    ir.list(variables.filter(({ sigil }) => sigil !== "&").map(reachVariable));
  return ir.helper("withPad", [entry, ir.data(ownNames), reaches(captured), reaches(states)]);
}

/** Each closure gets JavaScript variables of its own for what it captures, so that rebinding one leaves the rest. */
export function withOwnCaptures(cx: Context, sub: ast.Sub, lower: () => ir.Expr): ir.Expr {
  const { step } = cx;
  if (!step.options.pads) return lower();
  const outer = new Map([...sub.captures].map((binding) => [binding, lexical(cx, binding)]));
  const copies = [...outer].map(([binding, original]): ir.Statement => {
    const variable = { ...original };
    step.variables.push(variable);
    step.lexicals.set(binding, variable);
    return { kind: "declare", variable, container: ir.container(original), owner: "other" };
  });
  const closure = lower();
  for (const [binding, original] of outer) step.lexicals.set(binding, original);
  return ir.block(copies, closure);
}
