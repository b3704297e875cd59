// Elements and slices of arrays and hashes.
import { canonical } from "../../runtime/values/hash-keys";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { argument } from "./arguments";
import { lowerArray, lowerHash, type Use } from "./containers";
import type { Context, Want } from "./context";
import { operandName } from "./operand-names";

/** An element whose container and key are lowered, ready for any operation. */
export interface Access {
  of: "array" | "hash";
  container: ir.Expr;
  key: ir.Expr;
  /** The cache for a constant hash key. */
  field?: ir.Expr;
  site: ir.Expr;
}

/** The key, if it is a constant that a record can have. */
export function fieldName(node: ast.Expr): string | undefined {
  const name = node.kind === "string" && !node.wide ? node.value : undefined;
  return name !== undefined && typeof canonical(name) === "string" ? name : undefined;
}

export const lowerField = (name: string): ir.Expr => ir.constant(`key_${name}`, ir.helper("field", [ir.literal(name)]));

const lowerContainer = (cx: Context, node: ast.Element | ast.Slice, use: Use): ir.Expr =>
  (node.of === "array" ? lowerArray : lowerHash)(cx, node.container, use);

export function lowerAccess(cx: Context, node: ast.Element, use: Use, operation?: string): Access {
  const { of, index } = node;
  const container = lowerContainer(cx, node, use === "value" ? "read" : use);
  if (of === "array") return { of, container, key: lowerIndex(cx, index, operation), site: cx.site() };
  const name = fieldName(index);
  const field = name === undefined ? undefined : lowerField(name);
  const keyName = operandName(index);
  const site = cx.site(operation, [], keyName?.startsWith("$") ? { keyName } : undefined);
  return { of, container, key: cx.scalar(index), field, site };
}

function lowerIndex(cx: Context, index: ast.Expr, operation = "array element"): ir.Expr {
  const value = cx.scalar(index);
  if (value.kind === "literal" && Number.isInteger(value.value)) return value;
  return ir.helper("toInteger", [value, cx.site(operation, [index])], "number");
}

/** Evaluates the container and the key now, so that the access can be used twice or later. */
export function settle(cx: Context, access: Access, setup: ir.Expr[]): Access {
  const { container, key } = access;
  const isVariable = container.kind === "read";
  return { ...access, container: isVariable ? container : cx.stable(container, setup), key: cx.stable(key, setup) };
}

function byKey({ of, container, key, site }: Access, name: "fetch" | "store", ...values: ir.Expr[]): ir.Expr {
  const on = of === "array" ? of : undefined;
  return { kind: "method", object: container, name, args: [key, ...values, site], type: "any", on };
}

export const fetch = (access: Access): ir.Expr =>
  access.field ? ir.method(access.container, "get", [access.field, access.site]) : byKey(access, "fetch");

export const store = (access: Access, value: ir.Expr): ir.Expr =>
  access.field ? ir.method(access.container, "put", [access.field, value, access.site]) : byKey(access, "store", value);

export const exists = ({ container, key, field, site }: Access): ir.Expr =>
  ir.method(container, field ? "has" : "exists", [field ?? key, site], "boolean");

export const onElement = ({ container, key, site }: Access, name: "cell" | "alias" | "delete"): ir.Expr =>
  ir.method(container, name, [key, site]);

export function containerAt({ container, key, field, site }: Access, of: "array" | "hash"): ir.Expr {
  if (field) return ir.method(container, of === "array" ? "getArray" : "getHash", [field, site]);
  return ir.method(container, of === "array" ? "arrayAt" : "hashAt", [key, site]);
}

export function lowerElement(cx: Context, node: ast.Element): ir.Expr {
  const named = cx.step.namedArguments.get(node);
  if (named) return ir.read(named);
  const offset = cx.routine.plan?.offsets.get(node);
  if (offset !== undefined) return argument(cx, offset + Number((node.index as ast.NumberLiteral).value));
  return fetch(lowerAccess(cx, node, "read"));
}

/** The operands that every slice helper starts with. Perl evaluates the keys before the container. */
export function sliceOperands(cx: Context, node: ast.Slice, use: Use): ir.Expr[] {
  return [cx.list([node.indices]), lowerContainer(cx, node, use), cx.site(`${node.of} slice`)];
}

/** Adapts a list that gives its last item in scalar context. */
export function listOrLast(cx: Context, list: ir.Expr, want: Want): ir.Expr {
  return want === "list" ? ir.spread(list) : ir.helper("listOrLast", [cx.wantOf(want), list]);
}

const MOST_SPELLED_OUT = 8;

const isPlainScalar = (node: ast.Expr): boolean =>
  node.kind === "number" ||
  node.kind === "string" ||
  (node.kind === "lexical" && node.binding.sigil === "$") ||
  (node.kind === "binary" &&
    (node.operator === "+" || node.operator === "-") &&
    isPlainScalar(node.left) &&
    isPlainScalar(node.right));

/** A short slice as its elements, which need no lists: `@a[$i, $j]` is `($a[$i], $a[$j])`. */
export function elementsOf({ at, of, container, indices, pairs }: ast.Slice): ast.Element[] | undefined {
  const keys = indices.kind === "list" ? indices.items : [indices];
  const isNamed = container.kind !== "dereference" || container.operand.kind === "lexical";
  if (pairs || !isNamed || keys.length === 0 || keys.length > MOST_SPELLED_OUT || !keys.every(isPlainScalar))
    return undefined;
  return keys.map((index) => ({ kind: "element", at, of, container, index }));
}

export function lowerSlice(cx: Context, node: ast.Slice, want: Want): ir.Expr {
  const elements = want === "list" ? elementsOf(node) : undefined;
  if (elements) return ir.spread(cx.list(elements));
  return listOrLast(cx, ir.helper(node.pairs ? "slicePairs" : "slice", sliceOperands(cx, node, "read")), want);
}

export function lowerListSlice(cx: Context, node: ast.ListSlice, want: Want): ir.Expr {
  const indices = cx.list([node.indices]);
  const constants = ir.itemsOf(indices)?.map((item) => (item.kind === "literal" ? item.value : undefined));
  const source = unwrap(node.list);
  const wantsPlace =
    source.kind === "builtin" &&
    source.name === "caller" &&
    source.args.length === 1 &&
    cx.hints.package !== "DB" &&
    constants?.every((index) => index === 0 || index === 1 || index === 2);
  const list = wantsPlace
    ? ir.helper("callerPlace", [cx.site("caller", source.args), cx.scalar(source.args[0])])
    : cx.list([node.list]);
  if (constants?.length === 1 && Number.isInteger(constants[0]))
    return cx.result(ir.helper("listItem", [cx.wantOf(want), list, ir.literal(constants[0])]), want);
  return listOrLast(cx, ir.helper("listSlice", [indices, list, cx.site("list slice")]), want);
}
