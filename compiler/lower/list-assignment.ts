// Assignment to a list, an array or a hash.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { lowerSparseSplit } from "./patterns";
import { argument, argumentCount, argumentsFrom } from "./arguments";
import { canInitialize, targetPlace } from "./assignment";
import { lowerLvalueCall } from "./calls";
import { lowerArray, sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { elementsOf, sliceOperands } from "./elements";
import { distributeLocal, isUndef } from "./lvalues";
import { declareNamedArguments } from "./named-arguments";
import { declareAll, declareStatement, lexical } from "./variables";

/** The right side, once `setup` has run. */
interface Source {
  setup: ir.Expr[];
  item(index: number): ir.Expr;
  /** A new array. */
  from(index: number): ir.Expr;
  count(): ir.Expr;
}

export interface ListAssignment {
  effects: ir.Expr[];
  count(): ir.Expr;
  values(): ir.Expr;
  cells(): ir.Expr;
}

export function lowerListAssignment(cx: Context, node: ast.Assignment, want: Want): ir.Expr {
  const { target } = node;
  if (target.kind === "declaration" && canInitialize(cx, node, target, want)) return initialize(cx, node, target);
  const sigil = sigilOf(unwrap(target));
  const inPlace = want === "void" && sigil === "@" ? inPlaceOperation(node) : undefined;
  if (inPlace === "reverse") return ir.helper("reverseArray", [cx.array(target), cx.site()]);
  if (want === "void" && (sigil === "@" || sigil === "%") && target.kind !== "local") {
    const assignTo = (list: ir.Expr): ir.Expr =>
      ir.method(sigil === "@" ? cx.array(target) : cx.hash(target), "assign", [list, cx.site("list assignment")]);
    const list = cx.list([node.value]);
    if (inPlace) return ir.sequence([ir.helper("closeGaps", [cx.array(target)])], cx.once(list, assignTo));
    return target.kind === "lexical" ? assignTo(list) : cx.once(list, assignTo);
  }
  const { effects, count, values } = assignList(cx, node);
  return ir.sequence(effects, want === "void" ? ir.undef() : cx.byWant(want, values, count));
}

/** perl works on the array itself in `@a = reverse @a`, which keeps its gaps, and `@a = sort @a`, which drops them. */
function inPlaceOperation({ target, value }: ast.Assignment): "reverse" | "sort" | undefined {
  if (value.kind !== "sort" && (value.kind !== "builtin" || value.name !== "reverse")) return undefined;
  const source = value.args.length === 1 ? value.args[0] : undefined;
  const isSame =
    target.kind === "lexical"
      ? source?.kind === "lexical" && source.binding === target.binding
      : target.kind === "global" &&
        source?.kind === "global" &&
        source.sigil === "@" &&
        source.symbol.name === target.symbol.name;
  return !isSame ? undefined : value.kind === "sort" ? "sort" : "reverse";
}

/** `split` into so many scalars stops after one field more. */
function withSplitLimit(value: ast.Expr, targets: (ast.Sigil | undefined)[], cx: Context): ast.Expr {
  if (value.kind !== "builtin" || value.name !== "split" || value.args.length === 0 || value.args.length > 2)
    return value;
  if (targets.length === 0 || targets.some((sigil) => sigil !== "$")) return value;
  const limit: ast.Expr = { kind: "number", at: value.at, value: targets.length + 1 };
  return { ...value, args: [value.args[0], value.args[1] ?? cx.topic(value.at), limit] };
}

/** `fresh` says that the targets are new, so assigning to one cannot change the source. */
function lowerSource(cx: Context, node: ast.Expr, fresh: boolean): Source {
  const setup: ir.Expr[] = [];
  const offset = cx.routine.plan?.offsets.get(unwrap(node));
  if (fresh && offset !== undefined && sigilOf(unwrap(node)) === "@")
    return {
      setup,
      item: (i) => argument(cx, offset + i),
      from: (i) => argumentsFrom(cx, offset + i),
      count: () => argumentCount(cx, offset),
    };
  const list = cx.list([node]);
  // While counting, `($a, $b) = ($b, $a)` must not free a value between its two owners.
  const protects = cx.counting && !fresh;
  const items = ir
    .itemsOf(list)
    ?.map((item) => cx.stable(protects && !ir.isStable(item) ? ir.helper("mortal", [item]) : item, setup));
  if (items)
    return {
      setup,
      item: (i) => items[i] ?? ir.undef(),
      from: (i) => ir.list(items.slice(i)),
      count: () => ir.literal(items.length),
    };
  const array = cx.stable(protects ? ir.helper("mortalAll", [list]) : list, setup);
  return {
    setup,
    item: (i) => ir.property(array, ir.literal(i)),
    from: (i) => ir.method(array, "slice", [ir.literal(i)]),
    count: () => ir.lengthOf(array),
  };
}

function initialize(cx: Context, node: ast.Assignment, { bindings }: ast.Declaration): ir.Expr {
  const declare = (binding: ast.Binding, value: ir.Expr): ir.Statement =>
    declareStatement(cx, lexical(cx, binding), {
      value: binding.sigil === "%" ? hashFrom(value, cx.site("list assignment")) : value,
    });
  const [first] = bindings;
  if (bindings.length === 1 && first && first.sigil !== "$")
    return ir.block([declare(first, lowerSparseSplit(cx, first, node.value) ?? cx.list([node.value]))]);
  const value = withSplitLimit(
    node.value,
    bindings.map((binding) => binding?.sigil ?? "$"),
    cx,
  );
  const isArray = value.kind !== "conditional" && sigilOf(value) === "@" && !cx.routine.plan?.offsets.has(value);
  const source =
    isArray && bindings.every((binding) => !binding || binding.sigil === "$")
      ? arraySource(cx, value)
      : lowerSource(cx, value, true);
  const statements = source.setup.map(ir.evaluate);
  let exhausted = false;
  bindings.forEach((binding, index) => {
    if (!binding) return;
    const isScalar = binding.sigil === "$";
    if (exhausted) statements.push(declareStatement(cx, lexical(cx, binding), {}));
    else if (binding.sigil === "%")
      statements.push(
        ...(declareNamedArguments(cx, binding, source.from(index)) ?? [declare(binding, source.from(index))]),
      );
    else statements.push(declare(binding, isScalar ? source.item(index) : source.from(index)));
    exhausted ||= !isScalar;
  });
  return ir.block(statements);
}

/** Named arguments need no list of their own on the way. */
const hashFrom = (pairs: ir.Expr, site: ir.Expr): ir.Expr =>
  pairs.kind === "method" && pairs.name === "rest"
    ? ir.method(pairs.object, "restAsHash", [...pairs.args, site])
    : ir.helper("hashFrom", [pairs, site]);

function arraySource(cx: Context, node: ast.Expr): Source {
  const setup: ir.Expr[] = [];
  const array = cx.stable(lowerArray(cx, node, "value"), setup);
  const from = (i: number): ir.Expr => ir.method(ir.method(array, "values"), "slice", [ir.literal(i)]);
  return { setup, item: (i) => ir.method(array, "fetch", [ir.literal(i)]), from, count: () => ir.lengthOf(array) };
}

function flatten(cx: Context, node: ast.Expr, setup: ir.Expr[]): ast.Expr[] {
  if (node.kind === "list") return node.items.flatMap((item) => flatten(cx, item, setup));
  if (node.kind === "local" && node.target.kind === "list")
    return distributeLocal(node.target).flatMap((item) => flatten(cx, item, setup));
  if (node.kind === "slice") return elementsOf(node) ?? [node];
  if (node.kind !== "declaration") return [node];
  const declared = declareAll(cx, node);
  setup.push(...declared.setup);
  return declared.items;
}

/** Whether only the run can tell how many scalars it stands for. */
function isVariableLength(node: ast.Expr): boolean {
  if (node.kind === "local") return isVariableLength(node.target);
  if (node.kind === "conditional")
    return [node.then, node.otherwise].some((branch) => branch.kind === "list" || isVariableLength(branch));
  return ["slice", "listSlice", "call", "methodCall", "binary"].includes(node.kind);
}

function variableCells(cx: Context, node: ast.Expr): ir.Expr {
  if (node.kind === "call" || node.kind === "methodCall") return ir.list([lowerLvalueCall(cx, node, "list", true)]);
  // `(undef) x 3` skips values.
  const skips = node.kind === "binary" && isUndef(unwrap(node.left));
  return skips ? ir.helper("cellsOf", [cx.list([node])]) : cx.cells([node]);
}

/** Finds every target before it assigns to any. */
export function assignList(cx: Context, node: ast.Assignment): ListAssignment {
  const setup: ir.Expr[] = [];
  const targets = flatten(cx, node.target, setup);
  const sigils = targets.map((target) => sigilOf(target) ?? (isVariableLength(target) ? undefined : "$"));
  const source = lowerSource(cx, withSplitLimit(node.value, sigils, cx), false);
  const site = cx.site("list assignment");
  const stores: ir.Expr[] = [];
  const values: (() => ir.Expr)[] = [];
  const cells: (() => ir.Expr)[] = [];
  // Past a target of unknown length, the rest of the values are consumed from a list of their own.
  let rest: ir.Expr | undefined;
  const remaining = (index: number): ir.Expr => (rest ??= cx.stable(source.from(index), stores));
  targets.forEach((target, index) => {
    const sigil = sigils[index];
    const next = (): ir.Expr => (rest ? ir.method(rest, "shift") : source.item(index));
    if (isUndef(target)) {
      const skipped = rest ? cx.stable(next(), stores) : next();
      values.push(() => skipped);
      cells.push(() => ir.helper("newScalar", [skipped]));
    } else if (sigil === "@" || sigil === "%") {
      const container = cx.stable(sigil === "@" ? cx.array(target) : cx.hash(target), setup);
      stores.push(ir.method(container, "assign", [rest ?? source.from(index), site]));
      rest = ir.list([]);
      values.push(() => ir.spread(ir.method(container, sigil === "@" ? "values" : "pairs")));
      cells.push(() =>
        ir.spread(ir.helper("cellsOf", [ir.method(container, sigil === "@" ? "cells" : "aliasedPairs")])),
      );
    } else if (sigil === "*") {
      const glob = cx.stable(cx.glob(target), setup);
      stores.push(ir.helper("assignGlob", [glob, next(), site]));
      values.push(() => ir.helper("globValue", [glob]));
      cells.push(() => ir.helper("globCell", [glob, site]));
    } else if (target.kind === "slice") {
      const operands = sliceOperands(cx, target, "write").map((operand) => cx.stable(operand, setup));
      const taken = remaining(index);
      stores.push(ir.helper("storeSlice", [...operands, taken]));
      values.push(() => ir.spread(ir.helper("slice", operands)));
      cells.push(() => ir.spread(ir.helper("sliceCells", operands)));
    } else if (isVariableLength(target)) {
      const found = cx.stable(variableCells(cx, target), setup);
      const taken = remaining(index);
      stores.push(ir.helper("storeCells", [found, taken, site]));
      values.push(() => ir.spread(ir.helper("valuesOf", [ir.helper("assignedCells", [found])])));
      cells.push(() => ir.spread(ir.helper("assignedCells", [found])));
    } else {
      const place = targetPlace(cx, target, true);
      setup.push(...place.setup);
      stores.push(place.set(next()));
      values.push(place.get);
      cells.push(place.cell);
    }
  });
  return {
    effects: [...source.setup, ...setup, ...stores],
    count: source.count,
    values: () => ir.list(values.map((value) => value())),
    cells: () => ir.list(cells.map((cell) => cell())),
  };
}
