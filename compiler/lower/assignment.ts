// Scalar assignment, with and without an operator.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { builtinLowering } from "./builtin-table";
import { lowerLvalueCall } from "./calls";
import { sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { lowerAccess, store } from "./elements";
import { lowerListAssignment } from "./list-assignment";
import { cellPlace, lowerLocalValue, lowerPlace, type Place } from "./lvalues";
import { binaryOperation } from "./operator-table";
import { lowerReferenceAliasing } from "./reference-aliasing";
import { changesAnything } from "./state";
import { perClosure } from "./subs";
import { declareAll, declareStatement, isOrdinary, lexical } from "./variables";

export function isListTarget(node: ast.Expr): boolean {
  switch (node.kind) {
    case "list":
      // Parentheses around a conditional do not make it a list.
      return node.items.length !== 1 || node.items[0].kind !== "conditional" || isListTarget(node.items[0]);
    case "slice":
      return true;
    case "declaration":
      return node.parenthesized || sigilOf(node) !== "$";
    case "local":
      return isListTarget(node.target);
    case "conditional":
      return isListTarget(node.then) && isListTarget(node.otherwise);
    default:
      return sigilOf(node) === "@" || sigilOf(node) === "%";
  }
}

export function lowerAssignment(cx: Context, node: ast.Assignment, want: Want): ir.Expr {
  const { target, operator } = node;
  if (target.kind === "declaration" && target.bindings[0]?.declarator === "state" && !operator) {
    const { setup, item } = initializeState(cx, node, target);
    return ir.sequence(setup, cx.lower(item, want));
  }
  if (operator === "x" && sigilOf(unwrap(target)) === "@")
    return lowerAssignment(cx, { ...node, operator: undefined, value: repetition(target, node.value) }, want);
  if (operator) {
    const { place, value } = modify(cx, node, operator, want === "void");
    return ["&&", "||", "//", "."].includes(operator)
      ? ir.sequence(place.setup, value)
      : rereading(cx, place, value, want);
  }
  if (isReferenceTarget(target)) return lowerReferenceAliasing(cx, node, want);
  if (isListTarget(target)) return lowerListAssignment(cx, node, want);
  if (target.kind === "declaration" && canInitialize(cx, node, target, want)) {
    const value = cx.scalar(node.value);
    return ir.block([declareStatement(cx, lexical(cx, target.bindings[0]!), { value })]);
  }
  const assignment = assignScalar(cx, target, node.value, want);
  if (target.kind !== "global" || target.symbol.name !== "DB::single") return assignment;
  return cx.once(assignment, (value) =>
    ir.block([ir.when(ir.helper("isTrue", [value], "boolean"), [{ kind: "breakpoint" }])], value),
  );
}

const isReferenceTarget = (node: ast.Expr): boolean =>
  node.kind === "reference" ||
  (node.kind === "list" && node.items.some(isReferenceTarget)) ||
  (node.kind === "conditional" && [node.then, node.otherwise].some(isReferenceTarget));

function repetition(list: ast.Expr, right: ast.Expr): ast.Expr {
  const { at } = list;
  return { kind: "binary", at, operator: "x", left: { kind: "list", at, items: [list], parenthesized: true }, right };
}

/** Whether the variables can be declared with their values, as a statement of its own. */
export function canInitialize(cx: Context, node: ast.Assignment, target: ast.Declaration, want: Want): boolean {
  const isStatement = want === "void" && cx.routine.statementRoot === node;
  return (
    isStatement &&
    target.attributes.length === 0 &&
    target.bindings.every((binding) => !binding || isOrdinary(cx, binding))
  );
}

function initializeState(
  cx: Context,
  node: ast.Assignment,
  target: ast.Declaration,
): { setup: ir.Expr[]; item: ast.Expr } {
  const { setup, items } = declareAll(cx, target);
  const done = perClosure(cx, "initialized", ir.literal(false));
  const first = ir.sequence([ir.set(done, ir.literal(true))], cx.lower({ ...node, target: items[0] }, "void"));
  return { setup: [...setup, ir.conditional(done, ir.undef(), first)], item: items[0] };
}

/** Perl evaluates the value first, then the target. */
function assignScalar(cx: Context, target: ast.Expr, source: ast.Expr, want: Want): ir.Expr {
  // Perl does nothing when a variable is assigned to itself, even a read-only one.
  if (target.kind === "lexical" && source.kind === "lexical" && target.binding === source.binding)
    return cx.scalar(source);
  const [value, effects] = cx.routine.watch(() => cx.scalar(source));
  if (sigilOf(target) === "*") {
    const glob = cx.once(value, (stable) => storeInGlob(cx, target, stable));
    return want === "void" ? glob : ir.helper("globValue", [glob]);
  }
  if (target.kind === "element") {
    const [access, own] = cx.routine.watch(() => lowerAccess(cx, target, "write"));
    const isSimple = access.container.kind === "read" && ["literal", "read"].includes(access.key.kind);
    const commutes = value.kind === "read" || (isSimple && !changesAnything(effects) && !own.calls);
    return commutes ? store(access, value) : cx.once(value, (stable) => store(access, stable));
  }
  const local = target.kind === "local" && want === "void" && lowerLocalValue(cx, unwrap(target.target), value);
  if (local) return local;
  const setup: ir.Expr[] = [];
  if (target.kind === "builtin") {
    const stable = cx.stable(value, setup);
    const direct = builtinLowering(target.name)?.assign?.(cx, target, stable);
    cx.note("stores");
    return ir.sequence(setup, direct ?? ir.method(cx.cell(target), "set", [stable, cx.site()]));
  }
  const place = targetPlace(cx, target, true);
  const stable = place.setup.length > 0 ? cx.stable(value, setup) : value;
  return ir.sequence(setup, rereading(cx, place, place.set(stable), want));
}

/** An assignment gives the variable, whose magic may read back as something else than was stored. */
function rereading(cx: Context, place: Place, store: ir.Expr, want: Want): ir.Expr {
  if (want === "void" || place.isElement) return ir.sequence(place.setup, store);
  const isVoid = ir.operator(cx.wantOf(want), "===", cx.wantOf("void"));
  return ir.sequence(
    [...place.setup, store],
    want === "caller" ? ir.conditional(isVoid, ir.undef(), place.get()) : place.get(),
  );
}

function storeInGlob(cx: Context, target: ast.Expr, value: ir.Expr): ir.Expr {
  if (target.kind !== "local") return ir.helper("assignGlob", [cx.glob(target), value, cx.site()]);
  cx.note("saves");
  return ir.helper("assignLocalGlob", [cx.glob(target.target), value, cx.site()]);
}

export function targetPlace(cx: Context, target: ast.Expr, assigned: boolean): Place {
  if (target.kind !== "call" && target.kind !== "methodCall") return lowerPlace(cx, target, assigned);
  return cellPlace(cx, ir.helper("cellOf", [lowerLvalueCall(cx, target, "scalar", true)]));
}

/** A scalar assignment is itself an lvalue: `($copy = $text) =~ s/a/b/`. */
export function assignmentPlace(cx: Context, node: ast.Assignment): Place {
  const { target, operator } = node;
  if (operator) {
    const { place, value } = modify(cx, node, operator, true);
    return { ...place, setup: [...place.setup, value] };
  }
  if (target.kind === "declaration" && target.bindings[0]?.declarator === "state") {
    const { setup, item } = initializeState(cx, node, target);
    return { ...lowerPlace(cx, item), setup };
  }
  if (target.kind === "reference") return cellPlace(cx, ir.helper("newScalar", [cx.scalar(node)]));
  const setup: ir.Expr[] = [];
  const value = cx.stable(cx.scalar(node.value), setup);
  const place = targetPlace(cx, target, true);
  return { ...place, setup: [...setup, ...place.setup, place.set(value)] };
}

/** These take an undefined target for empty or zero without a warning. */
const FORGIVING = new Set(["+", "-", ".", "|", "^", "|.", "^."]);

function modify(
  cx: Context,
  node: ast.Assignment,
  operator: NonNullable<ast.Assignment["operator"]>,
  isVoid: boolean,
): { place: Place; value: ir.Expr } {
  const place = targetPlace(cx, unwrap(node.target), false);
  const [right, effects] = cx.routine.watch(() => cx.scalar(node.value));
  if (operator === "//") return { place, value: ir.logical(place.get(), "??", place.set(right)) };
  if (operator === "||" || operator === "&&") {
    const value = (old: ir.Expr): ir.Expr => {
      const test = ir.helper("isTrue", [old, cx.site()], "boolean");
      return ir.conditional(operator === "||" ? test : ir.not(test), isVoid ? ir.undef() : old, place.set(right));
    };
    return { place, value: isVoid ? value(place.get()) : cx.once(place.get(), value) };
  }
  const { helper, description } = binaryOperation(cx.hints, operator);
  const site = cx.site(description, [FORGIVING.has(operator) ? undefined : node.target, node.value], { assigns: true });
  // The target is read last: the right side may change it.
  const operand = changesAnything(effects) ? cx.stable(right, place.setup) : right;
  if (operator === "." && place.variable) {
    place.variable.written = place.variable.appended = true;
    place.variable.values.push(operand, ir.literal(""));
    const append: ir.Expr = { kind: "append", variable: place.variable, value: operand, site };
    return { place, value: isVoid ? append : ir.sequence([append], place.get()) };
  }
  if (operator === "." && isVoid && place.append) return { place, value: place.append(operand, site) };
  if (operator === "." && unwrap(node.target).kind !== "element") {
    const append = ir.helper("appendTo", [place.cell(), operand, site]);
    return { place, value: isVoid ? append : ir.sequence([append], place.get()) };
  }
  return {
    place,
    value: place.update?.(helper, operand, site) ?? place.set(ir.helper(helper, [place.get(), operand, site])),
  };
}
