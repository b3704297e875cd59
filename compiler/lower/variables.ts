// Lexicals: which IR variable a name means, and what declaring one does.
import { perl } from "../../runtime/core/interpreter";
import { isAscii } from "../../runtime/values/text";
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import * as ir from "../ir";
import type { Context } from "./context";
import { nextInstance, openVariable } from "./open-pads";
import { lowerString } from "./strings";
import { PAD } from "./state";

const slotOf = (binding: ast.Binding): ir.Expr[] => [ir.literal(binding.id), ir.literal(binding.sigil)];

function isWithin(sub: ast.Sub | undefined, root: ast.Sub): boolean {
  while (sub && sub !== root && sub.role !== "named") sub = sub.parent;
  return sub === root;
}

export function lexical(cx: Context, binding: ast.Binding): ir.Variable {
  const { step } = cx;
  let variable = step.lexicals.get(binding);
  if (variable) return variable;
  step.lexicals.set(binding, (variable = step.newVariable(binding.sigil, binding.name)));
  variable.aliased = binding.seenByEval || binding.firstInstance || step.options.pads;
  if (!isWithin(binding.owner, step.root)) {
    variable.aliased = true;
    step.prologue.push({
      kind: "declare",
      variable,
      container: ir.method(PAD, "first", slotOf(binding)),
      owner: "other",
    });
  }
  return variable;
}

/** The IR variable behind a scalar, if it has one. */
export function variableOf(cx: Context, node: ast.Expr): ir.Variable | undefined {
  if (node.kind === "lexical") return node.binding.sigil === "$" ? lexical(cx, node.binding) : undefined;
  if (node.kind !== "global" || node.sigil !== "$") return undefined;
  const { localGlobals } = cx.routine;
  const { name } = node.symbol;
  // English makes `$ARG` another name for `$_`, which must then be the real one.
  if (localGlobals.size > 0 && name !== "main::_" && perl.findGlob(name)?.slots === perl.topic.slots) cx.note("calls");
  return localGlobals.get(name);
}

/** Whether its declaration needs nothing but a new variable, and so can take its first value at once. */
export const isOrdinary = (cx: Context, binding: ast.Binding): boolean =>
  binding.declarator === "my" &&
  !cx.step.options.pads &&
  !binding.firstInstance &&
  !binding.conditional &&
  !binding.outlivedByEval &&
  !cx.step.declaredAhead.has(binding);

export function declareStatement(
  cx: Context,
  variable: ir.Variable,
  initial: { value?: ir.Expr; container?: ir.Expr; isKept?: boolean },
): ir.Statement {
  cx.routine.declared.push(variable);
  if (initial.container) variable.aliased = true;
  variable.values.unshift(initial.value ?? ir.undef());
  variable.borrows = initial.isKept === true;
  return { kind: "declare", variable, value: initial.value, container: initial.container, owner: "scope" };
}

/** Arranges for the variable to exist, and returns what must run at the `my` itself. */
export function declare(cx: Context, binding: ast.Binding): ir.Expr[] {
  const variable = lexical(cx, binding);
  const { pending, statics } = cx.routine;
  if (cx.step.declaredAhead.has(binding)) return [];
  if (binding.declarator === "state") {
    if (statics.some((other) => other.kind === "declare" && other.variable === variable)) return [];
    const container = binding.firstInstance ? ir.method(PAD, "first", slotOf(binding)) : undefined;
    variable.shared = true;
    variable.values.unshift(ir.undef());
    statics.push({ kind: "declare", variable, container, owner: container ? "other" : "program" });
  } else if (binding.firstInstance && !binding.conditional) {
    pending.push(declareStatement(cx, variable, { container: ir.method(PAD, "adopt", slotOf(binding)) }));
  } else if (binding.conditional) {
    // `my $x = 1 if $y` leaves the variable, with its value, to the next run of the block when the `my` is skipped.
    const loan = cx.temp();
    cx.note("saves");
    const container = ir.property(ir.set(loan, ir.method(PAD, "lend", slotOf(binding))), "variable");
    pending.push(declareStatement(cx, variable, { container }));
    return [ir.method(loan, "keep"), ...openVariable(cx, variable)];
  } else {
    pending.push(declareStatement(cx, variable, { container: nextInstance(cx, binding) }));
  }
  const setup = openVariable(cx, variable);
  if (!binding.outlivedByEval || binding.declarator === "state") return setup;
  cx.note("saves");
  return [...setup, ir.helper("expireWithScope", [ir.container(variable)])];
}

/** Declares before a statement with a loop modifier what it declares inside, since Perl gives that no scope. */
export function declareAhead(cx: Context, node: ast.While | ast.Foreach): void {
  const visit = (child: AnyNode): void => {
    if (child.kind === "block" && child !== node.body) return;
    if (child.kind !== "declaration") return forEachChild(child, visit);
    for (const binding of child.bindings) {
      if (binding?.declarator !== "my") continue;
      for (const effect of declare(cx, binding)) cx.routine.pending.push(ir.evaluate(effect));
      cx.step.declaredAhead.add(binding);
    }
  };
  forEachChild(node, visit);
}

/** Declares the variables, and gives plain uses of them in place of the declaration. */
export function declareAll(cx: Context, node: ast.Declaration): { setup: ir.Expr[]; items: ast.Expr[] } {
  const { at } = node;
  const setup: ir.Expr[] = [];
  const items = node.bindings.map((binding): ast.Expr => {
    if (!binding) return { kind: "builtin", at, name: "undef", args: [], parenthesized: false };
    setup.push(...declare(cx, binding));
    if (node.attributes.length > 0) {
      const target = ir.container(lexical(cx, binding));
      const referent = binding.sigil === "$" ? ir.helper("referenceTo", [target]) : target;
      setup.push(applyAttributes(cx, referent, node.attributes, binding.className));
    }
    return { kind: "lexical", at, binding };
  });
  return { setup, items };
}

export function applyAttributes(cx: Context, referent: ir.Expr, attributes: string[], home?: string): ir.Expr {
  return ir.helper("applyAttributes", [
    cx.callSite(),
    referent,
    ir.list(attributes.map((text) => lowerString(text, !isAscii(text)))),
    ...(home === undefined ? [] : [ir.literal(home)]),
  ]);
}

const MAY_BE_LOCAL = /::[_ab]$/;

/**
 * Lowers a body that gives package variables such as `$_` values of its own. If it calls nothing that could look at
 * them, they are `local`: ordinary JavaScript variables.
 */
export function withLocalGlobals<T>(
  cx: Context,
  symbols: ast.GlobalSymbol[],
  lower: (variables: ir.Variable[]) => T,
): { result: T; variables: ir.Variable[]; local: boolean } {
  const { routine, step } = cx;
  const names = new Map(routine.localGlobals);
  const variables = symbols.map(({ name }) => step.newVariable("$", name.replace(/^.*::/, "")));
  symbols.forEach(({ name }, i) => names.set(name, variables[i]));
  const [result, effects] = routine.watch(() => routine.with("localGlobals", names, () => lower(variables)));
  const local = !effects.calls && symbols.every(({ name }) => MAY_BE_LOCAL.test(name));
  if (!local) symbols.forEach((symbol, i) => (variables[i].glob = step.glob(symbol)));
  return { result, variables, local };
}
