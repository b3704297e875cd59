// A product that is reduced at once by `%` becomes one operation: see `runtime/operators/products.ts`.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import type { Context } from "./context";
import { binaryOperation } from "./operator-table";
import { isQuiet } from "./words";

function asBinary(written: ast.Expr, operator: ast.BinaryOperator): ast.Binary | undefined {
  const node = unwrap(written);
  return node.kind === "binary" && node.operator === operator ? node : undefined;
}

export function lowerReducedProduct(cx: Context, node: ast.Binary): ir.Expr | undefined {
  if (node.operator !== "%") return undefined;
  const sum = asBinary(node.left, "+");
  const first = asBinary(sum?.left ?? node.left, "*");
  const product = first ?? (sum && asBinary(sum.right, "*"));
  if (!product || !isQuiet(node)) return undefined;
  const siteOf = (operator: "*" | "+" | "%", { left, right }: ast.Binary): ir.Expr =>
    cx.site(binaryOperation(cx.hints, operator).description, [left, right]);
  const shape = [siteOf("*", product), sum ? siteOf("+", sum) : ir.undef(), siteOf("%", node), ir.literal(!first)];
  return ir.helper("productModulo", [
    cx.scalar(product.left),
    cx.scalar(product.right),
    sum ? cx.scalar(first ? sum.right : sum.left) : ir.literal(0),
    cx.scalar(node.right),
    ir.constant("formula", ir.list(shape)),
  ]);
}
