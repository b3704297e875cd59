// Scalars as things to write to or to alias.
import type { HelperName } from "../../runtime/builtins/catalogue";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { assignmentPlace, isListTarget } from "./assignment";
import { builtinLowering } from "./builtin-table";
import { lowerLvalueCall } from "./calls";
import { globToLocalize, lowerArray, lowerHash, sigilOf } from "./containers";
import type { Context } from "./context";
import { fetch, lowerAccess, onElement, settle, sliceOperands, store } from "./elements";
import { lowerGrepCells } from "./iteration";
import { assignList } from "./list-assignment";
import { stepPlace } from "./operators";
import { lowerSortCells } from "./sort";
import { declareAll, variableOf } from "./variables";

/** A scalar that has been found once `setup` has run, and can then be read and written any number of times. */
export interface Place {
  setup: ir.Expr[];
  get(): ir.Expr;
  /** Gives the value. */
  set(value: ir.Expr): ir.Expr;
  cell(): ir.Expr;
  /** Applies an operator with a single look-up, where that is quicker. */
  update?(operator: HelperName, operand: ir.Expr, site: ir.Expr): ir.Expr;
  /** `.=` with no result, where that can spare a string buffer from being copied. */
  append?(operand: ir.Expr, site: ir.Expr): ir.Expr;
  variable?: ir.Variable;
  isElement?: boolean;
}

const isScalarAssignment = ({ operator, target }: ast.Assignment): boolean =>
  operator ? sigilOf(unwrap(target)) !== "@" : !isListTarget(target);

const after = (setup: ir.Expr[], place: Place): Place => ({ ...place, setup: [...setup, ...place.setup] });

/** `assigned` says that a value follows at once, which matters to `local`. */
export function lowerPlace(cx: Context, wrapped: ast.Expr, assigned = false): Place {
  const node = unwrap(wrapped);
  const setup: ir.Expr[] = [];
  const variable = variableOf(cx, node);
  if (node.kind === "declaration") {
    const declared = declareAll(cx, node);
    return after(declared.setup, lowerPlace(cx, declared.items[0]));
  }
  cx.note("stores");
  if (variable) {
    const set = (value: ir.Expr): ir.Expr => ir.write(variable, value, cx.site());
    return { setup, variable, get: () => ir.read(variable), set, cell: () => ir.container(variable) };
  }
  if (node.kind === "assignment" && isScalarAssignment(node)) return assignmentPlace(cx, node);
  if (node.kind === "step" && node.prefix) return stepPlace(cx, node);
  if (node.kind === "global" && node.sigil === "$") return globalPlace(cx, cx.step.glob(node.symbol));
  if (node.kind !== "element")
    return cellPlace(cx, node.kind === "local" ? localCell(cx, unwrap(node.target), assigned) : lowerCell(cx, node));
  const access = settle(cx, lowerAccess(cx, node, "write"), setup);
  const place: Place = {
    setup,
    isElement: true,
    get: () => fetch(access),
    set: (value) => store(access, value),
    cell: () => onElement(access, "cell"),
  };
  const { container, field } = access;
  if (field) place.append = (operand, site) => ir.helper("appendToField", [container, field, operand, site]);
  if (access.of === "hash" && !access.field)
    place.update = (operator, operand, site) =>
      ir.method(access.container, "update", [access.key, ir.helperValue(operator), operand, site]);
  return place;
}

export function cellPlace(cx: Context, found: ir.Expr): Place {
  const setup: ir.Expr[] = [];
  const cell = cx.stable(found, setup);
  return {
    setup,
    get: () => ir.method(cell, "get"),
    set: (value) => ir.method(cell, "set", [value, cx.site()]),
    cell: () => cell,
  };
}

const globalPlace = (cx: Context, glob: ir.Expr): Place => ({
  setup: [],
  get: () => ir.method(glob, "get"),
  set: (value) => ir.method(glob, "set", [value, cx.site()]),
  cell: () => ir.property(glob, "scalar"),
});

/** `local TARGET = VALUE` with no use for the result, if the target is a package scalar or a hash element. */
export function lowerLocalValue(cx: Context, target: ast.Expr, value: ir.Expr): ir.Expr | undefined {
  const isGlobal = target.kind === "global" && target.sigil === "$";
  if (!isGlobal && (target.kind !== "element" || target.of !== "hash")) return undefined;
  cx.note("saves");
  cx.note("stores");
  if (target.kind !== "element") return ir.helper("localValue", [value, globToLocalize(cx, target), cx.site()]);
  const { container, key, field, site } = lowerAccess(cx, target, "write");
  return ir.helper("localEntryValue", [value, container, key, site, ...(field ? [field] : [])]);
}

export function lowerBareLocal(cx: Context, target: ast.Global): ir.Expr {
  cx.note("saves");
  cx.note("stores");
  return ir.helper("localUndefined", [globToLocalize(cx, target), cx.site()]);
}

function localCell(cx: Context, target: ast.Expr, assigned: boolean): ir.Expr {
  cx.note("saves");
  const flag = assigned ? [ir.literal(true)] : [];
  if (target.kind === "conditional")
    return ir.conditional(
      cx.test(target.test),
      localCell(cx, unwrap(target.then), assigned),
      localCell(cx, unwrap(target.otherwise), assigned),
    );
  if (["builtin", "assignment", "lastIndex"].includes(target.kind)) return lowerCell(cx, target);
  if (target.kind !== "element") return ir.helper("localScalar", [globToLocalize(cx, target), cx.site(), ...flag]);
  const { of, container, key, site } = lowerAccess(cx, target, "write");
  return ir.helper(of === "array" ? "localElement" : "localEntry", [container, key, site, ...flag]);
}

const isLiteral = ({ kind }: ast.Expr): boolean => kind === "number" || kind === "string" || kind === "version";
export const isUndef = (node: ast.Expr): boolean =>
  node.kind === "builtin" && node.name === "undef" && node.args.length === 0;
export const isReadOnly = (node: ast.Expr): boolean =>
  isLiteral(node) || isUndef(node) || (node.kind === "unary" && node.operator === "!" && isLiteral(node.operand));

/** An expression that is no variable gives a temporary. */
export function lowerCell(cx: Context, wrapped: ast.Expr): ir.Expr {
  const node = unwrap(wrapped);
  const sigil = sigilOf(node);
  const variable = variableOf(cx, node);
  cx.note("stores");
  if (variable) return ir.container(variable);
  if (sigil === "*") return ir.helper("globCell", [cx.glob(node), cx.site()]);
  if (sigil !== undefined && sigil !== "$") return ir.helper("newScalar", [cx.scalar(node)]);
  switch (node.kind) {
    case "global":
      return ir.property(cx.step.glob(node.symbol), "scalar");
    case "dereference": {
      const operand = unwrap(node.operand);
      const vivifies = operand.kind === "element" || operand.kind === "list" || sigilOf(operand) === "$";
      // A positional sub has no `@_` to put a new reference in.
      if (!vivifies || cx.routine.plan?.offsets.has(operand))
        return ir.helper("scalarOf", [cx.scalar(operand), cx.site()]);
      const place = lowerPlace(cx, operand);
      return ir.sequence(
        place.setup,
        ir.helper("scalarOf", [ir.logical(place.get(), "??", place.set(ir.helper("newScalarReference"))), cx.site()]),
      );
    }
    case "element":
      return onElement(lowerAccess(cx, node, "write"), "cell");
    case "local":
      return localCell(cx, unwrap(node.target), false);
    case "lastIndex":
      return ir.helper("lastIndexCell", [cx.array(node.container), cx.site()]);
    case "conditional":
      return ir.conditional(cx.test(node.test), lowerCell(cx, node.then), lowerCell(cx, node.otherwise));
    case "logical": {
      const left = cellPlace(cx, lowerCell(cx, node.left));
      const test = node.operator === "//" ? ir.isDefined(left.get()) : ir.helper("isTrue", [left.get()], "boolean");
      return ir.sequence(
        left.setup,
        ir.conditional(node.operator === "&&" ? ir.not(test) : test, left.cell(), lowerCell(cx, node.right)),
      );
    }
    case "list":
      if (node.items.length === 0) break;
      return ir.sequence(
        node.items.slice(0, -1).map((item) => cx.lower(item, "void")),
        lowerCell(cx, node.items.at(-1)!),
      );
    case "call":
    case "methodCall":
      return ir.helper("cellOf", [lowerLvalueCall(cx, node, "scalar")]);
    case "slice":
      return ir.helper("cellOf", [ir.method(lowerCells(cx, [node]), "pop")]);
    case "builtin": {
      if (node.name === "scalar" || (node.name === "lock" && sigilOf(node.args[0]) === "$"))
        return lowerCell(cx, node.args[0]);
      const cell = builtinLowering(node.name)?.cell?.(cx, node);
      if (cell) return cell;
      break;
    }
  }
  if (
    node.kind === "declaration" ||
    (node.kind === "step" && node.prefix) ||
    (node.kind === "assignment" && isScalarAssignment(node))
  ) {
    const place = lowerPlace(cx, node);
    return ir.sequence(place.setup, place.cell());
  }
  return ir.helper(isReadOnly(node) ? "readOnlyCell" : "newScalar", [cx.scalar(node)]);
}

/** Whether aliasing it reaches a single scalar that already exists, or could. */
export function isScalarVariable(node: ast.Expr): boolean {
  switch (node.kind) {
    case "element":
    case "lastIndex":
      return true;
    case "step":
      return node.prefix;
    case "assignment":
      return isScalarAssignment(node) && sigilOf(node.target) !== "*";
    case "builtin":
      return (node.name === "scalar" || node.name === "lock") && isScalarVariable(unwrap(node.args[0]));
    case "declaration":
      return !node.parenthesized && sigilOf(node) === "$";
    case "local":
      return isScalarVariable(unwrap(node.target));
    default:
      return node.kind !== "conditional" && sigilOf(node) === "$";
  }
}

/** An element that does not exist is created, unless `defers`. */
export function lowerCells(cx: Context, nodes: ast.Expr[], defers = false): ir.Expr {
  return ir.list(nodes.map((node) => aliases(cx, node, defers) ?? temporaries(cx, node)));
}

function temporaries(cx: Context, node: ast.Expr): ir.Expr {
  if (node.kind === "call" || node.kind === "methodCall")
    return ir.spread(ir.helper("cellsOf", [ir.list([lowerLvalueCall(cx, node, "list", false)])]));
  const value = cx.lower(node, "list");
  if (value.kind === "spread") return ir.spread(ir.helper("cellsOf", [value.list]));
  return ir.helper(isReadOnly(node) ? "readOnlyCell" : "newScalar", [value]);
}

/** The cell, or the spread of cells, for something that names variables. Undefined if it only makes new values. */
export function aliases(cx: Context, node: ast.Expr, defers: boolean): ir.Expr | undefined {
  const cells = (nodes: ast.Expr[]): ir.Expr => lowerCells(cx, nodes, defers);
  if (node.kind === "element" && defers) return onElement(lowerAccess(cx, node, "write"), "alias");
  if (isScalarVariable(node)) return lowerCell(cx, node);
  const sigil = node.kind === "conditional" ? undefined : sigilOf(node);
  if (sigil === "@") return ir.spread(ir.method(lowerArray(cx, node, "write"), "cells"));
  if (sigil === "%") return ir.spread(ir.helper("cellsOf", [ir.method(lowerHash(cx, node, "write"), "aliasedPairs")]));
  switch (node.kind) {
    case "list":
      return ir.spread(cells(node.items));
    case "declaration": {
      const { setup, items } = declareAll(cx, node);
      return ir.sequence(setup, ir.spread(cells(items)));
    }
    case "local": {
      const { target } = node;
      if (target.kind === "list") return ir.spread(cells(distributeLocal(target)));
      if (target.kind !== "slice") return undefined;
      cx.note("saves");
      return ir.spread(ir.helper("localSlice", sliceOperands(cx, target, "write")));
    }
    case "slice":
      return ir.spread(ir.helper(node.pairs ? "slicePairCells" : "sliceCells", sliceOperands(cx, node, "write")));
    case "listSlice":
      return ir.spread(
        ir.helper("cellsOf", [
          ir.helper("listSlice", [cx.list([node.indices]), lowerCells(cx, [node.list], true), cx.site("list slice")]),
        ]),
      );
    case "conditional":
      return ir.spread(ir.conditional(cx.test(node.test), cells([node.then]), cells([node.otherwise])));
    case "assignment": {
      if (!isListTarget(node.target) || node.operator) return undefined;
      const assignment = assignList(cx, node);
      return ir.sequence(assignment.effects, ir.spread(assignment.cells()));
    }
    case "binary":
      if (node.operator !== "x" || node.left.kind !== "list" || !node.left.parenthesized) return undefined;
      return ir.spread(ir.helper("repeatList", [cells([node.left]), cx.scalar(node.right), cx.site("repeat (x)")]));
    case "logical":
      return isScalarVariable(unwrap(node.left)) && isScalarVariable(unwrap(node.right))
        ? lowerCell(cx, node)
        : undefined;
    case "iteration":
      return node.name === "grep" ? ir.spread(lowerGrepCells(cx, node)) : undefined;
    case "sort":
      return ir.spread(lowerSortCells(cx, node));
    case "builtin":
      return builtinAliases(cx, node, defers);
    default:
      return undefined;
  }
}

function builtinAliases(cx: Context, node: ast.Builtin, defers: boolean): ir.Expr | undefined {
  const [first] = node.args;
  if (node.name === "values")
    return ir.spread(ir.method(sigilOf(unwrap(first)) === "@" ? cx.array(first) : cx.hash(first), "cells"));
  if (node.name === "reverse") return ir.spread(ir.method(lowerCells(cx, node.args, defers), "reverse"));
  const isLvalue = node.name !== "keys" && node.args.length < 4 && !defers;
  return isLvalue ? builtinLowering(node.name)?.cell?.(cx, node) : undefined;
}

/** `local ($a, $b)` is `(local $a, local $b)`. */
export const distributeLocal = (list: ast.List): ast.Expr[] =>
  list.items.map((target) => (isUndef(target) ? target : { kind: "local", at: target.at, target }));
