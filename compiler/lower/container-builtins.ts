// The built-in functions that work on variables, elements and the running sub rather than on values.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { argument } from "./arguments";
import { lowerArray, lowerCode, lowerHash, sigilOf, type Use } from "./containers";
import type { BuiltinLowerings, Context, Want } from "./context";
import { exists, listOrLast, lowerAccess, onElement, sliceOperands } from "./elements";
import { lowerDie } from "./failures";
import { FRAME } from "./state";

const isArray = (node: ast.Expr): boolean => sigilOf(unwrap(node)) === "@";
const aggregate = (cx: Context, node: ast.Expr, use: Use): ir.Expr =>
  (isArray(node) ? lowerArray : lowerHash)(cx, node, use);

function takeFromEnd(cx: Context, node: ast.Builtin): ir.Expr {
  const offset = cx.routine.plan?.offsets.get(node);
  if (offset !== undefined) return argument(cx, offset);
  return ir.method(arrayToTakeFrom(cx, node), node.name, [cx.site()]);
}

function takeCell(cx: Context, node: ast.Builtin): ir.Expr {
  if (cx.routine.plan?.offsets.has(node)) return ir.helper("newScalar", [takeFromEnd(cx, node)]);
  return ir.helper("removeCell", [arrayToTakeFrom(cx, node), ir.literal(node.name), cx.site()]);
}

function deleteCell(cx: Context, node: ast.Builtin): ir.Expr | undefined {
  const target = unwrap(node.args[0]);
  if (target.kind !== "element") return undefined;
  const { container, key, site } = lowerAccess(cx, target, "write");
  return ir.helper("deleteCell", [container, key, site]);
}

function arrayToTakeFrom(cx: Context, node: ast.Builtin): ir.Expr {
  const inSub = cx.routine.sub.role !== "file" && cx.routine.sub.role !== "phase";
  const implied = (): ir.Expr =>
    inSub ? ir.property(FRAME, "args") : ir.property(cx.globNamed("main::ARGV"), "array");
  cx.note("mutates");
  return node.args.length > 0 ? cx.array(node.args[0]) : implied();
}

function addToEnd(cx: Context, { name, args: [target, ...rest] }: ast.Builtin, want: Want): ir.Expr {
  const array = cx.array(target);
  const list = cx.list(rest);
  const items = ir.itemsOf(list);
  const add = (to: ir.Expr): ir.Expr =>
    name === "push" && items?.length === 1
      ? ir.method(to, "push", [items[0], cx.site()])
      : ir.method(to, name === "push" ? "pushAll" : name, [list, cx.site()]);
  return want === "void" ? add(array) : cx.once(array, (to) => ir.sequence([add(to)], ir.lengthOf(to)));
}

function listing(cx: Context, { name, args: [target] }: ast.Builtin, want: Want): ir.Expr {
  const container = aggregate(cx, target, "read");
  if (want === "void") return ir.method(container, "restart");
  const list = (of: ir.Expr): ir.Expr =>
    isArray(target) ? ir.helper(name === "keys" ? "arrayKeys" : "arrayValues", [of]) : ir.method(of, name, [cx.site()]);
  const choose = (of: ir.Expr): ir.Expr =>
    cx.byWant(
      want,
      () => list(of),
      () => ir.method(of, "countKeys", [], "number"),
    );
  return want === "caller" ? cx.once(container, choose) : choose(container);
}

function lowerDelete(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  const operand = unwrap(node.args[0]);
  const isLocal = operand.kind === "local";
  const target = isLocal ? unwrap(operand.target) : operand;
  if (isLocal) cx.note("saves");
  if (target.kind === "slice") {
    const how = ir.literal(isLocal ? "local" : target.pairs ? "pairs" : "values");
    return listOrLast(cx, ir.helper("deleteSlice", [...sliceOperands(cx, target, "write"), how]), want);
  }
  if (target.kind !== "element") return cx.fail("delete argument is not a HASH or ARRAY element or slice");
  const access = lowerAccess(cx, target, "write", "delete");
  if (!isLocal) return onElement(access, "delete");
  return ir.helper(access.of === "array" ? "deleteLocalElement" : "deleteLocalEntry", [
    access.container,
    access.key,
    access.site,
  ]);
}

function lowerExists(cx: Context, node: ast.Builtin): ir.Expr {
  const target = unwrap(node.args[0]);
  if (target.kind === "element") return exists(lowerAccess(cx, target, "read", "exists"));
  if (sigilOf(target) === "&") return ir.isDefined(lowerCode(cx, target, "code"));
  return cx.fail(
    target.kind === "call"
      ? "exists argument is not a subroutine name"
      : "exists argument is not a HASH or ARRAY element or a subroutine",
  );
}

function lowerDefined(cx: Context, node: ast.Builtin): ir.Expr {
  const target = unwrap(node.args[0] ?? cx.topic(node.at));
  if (sigilOf(target) === "&") return ir.helper("hasBody", [lowerCode(cx, target, "code")], "boolean");
  if (target.kind === "dereference" && target.sigil === "$")
    return ir.isDefined(ir.helper("peekScalar", [cx.scalar(target.operand), cx.site()]));
  if (target.kind === "dereference" && target.sigil === "*")
    return ir.helper("globExists", [cx.scalar(target.operand), cx.site()], "boolean");
  return ir.isDefined(cx.scalar(target));
}

function lowerUndef(cx: Context, { args }: ast.Builtin): ir.Expr {
  if (args.length === 0) return ir.undef();
  const target = unwrap(args[0]);
  const sigil = sigilOf(target);
  if (sigil === "$" || sigil === undefined) {
    const place = cx.place(target);
    return ir.sequence([...place.setup, place.set(ir.undef())], ir.undef());
  }
  const referent =
    sigil === "*" ? cx.glob(target) : sigil === "&" ? lowerCode(cx, target, "code") : aggregate(cx, target, "write");
  return ir.helper("undefine", [referent, cx.site()]);
}

export const containerBuiltins: BuiltinLowerings = {
  __SUB__: { value: () => ir.helper("currentSub") },
  defined: { value: lowerDefined },
  delete: { value: lowerDelete, cell: deleteCell },
  die: { value: lowerDie },
  do: {
    value: (cx, { args }, want) =>
      cx.result(ir.helper("doFile", [cx.callSite(), cx.wantOf(want), cx.scalar(args[0])]), want),
  },
  each: {
    value: (cx, { args }, want) =>
      cx.result(ir.helper("each", [aggregate(cx, args[0], "read"), cx.wantOf(want), cx.site()]), want),
  },
  exists: { value: lowerExists },
  keys: { value: listing, cell: (cx, { args }) => ir.helper("keysCell", [aggregate(cx, args[0], "read")]) },
  pop: { value: takeFromEnd, cell: takeCell },
  push: { value: addToEnd },
  scalar: { value: (cx, { args, at }) => cx.scalar({ kind: "list", at, items: args, parenthesized: false }) },
  shift: { value: takeFromEnd, cell: takeCell },
  undef: { value: lowerUndef },
  unshift: { value: addToEnd },
  values: { value: listing },
  wantarray: { value: (cx) => ir.helper("wantarray", [cx.routine.want], "plain") },
};
