// A product that is reduced at once by `%` or `&` becomes one operation: see `runtime/operators/products.ts`.
import { hasFeature, Hint } from "../../runtime/core/hints";
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context } from "./context";

function asBinary(node: ast.Expr, operator: ast.BinaryOperator): ast.Binary | undefined {
  if (node.kind === "list" && node.items.length === 1) return asBinary(node.items[0], operator);
  return node.kind === "binary" && node.operator === operator ? node : undefined;
}

const isMask = (node: ast.Expr): boolean =>
  node.kind === "number" && typeof node.value === "number" && node.value >>> 0 === node.value;

export function lowerReducedProduct(cx: Context, node: ast.Binary): ir.Expr | undefined {
  const masks = node.operator === "&" && isMask(node.right) && !hasFeature(cx.hints, "bitwise");
  if ((node.operator !== "%" && !masks) || cx.hints.bits & Hint.integer) return undefined;
  const sum = asBinary(node.left, "+");
  const product = asBinary(sum?.left ?? node.left, "*");
  if (!product) return undefined;
  const sites = ir.list([
    cx.site("multiplication (*)", [product.left, product.right]),
    sum ? cx.site("addition (+)", [undefined, sum.right]) : ir.undef(),
    cx.site(masks ? "bitwise and (&)" : "modulus (%)", [undefined, node.right]),
  ]);
  return ir.helper(masks ? "productMasked" : "productModulo", [
    cx.scalar(product.left),
    cx.scalar(product.right),
    sum ? cx.scalar(sum.right) : ir.literal(0),
    cx.scalar(node.right),
    ir.constant("sites", sites),
  ]);
}
