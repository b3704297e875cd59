// Making references.
import { MAX_RECORD_KEYS } from "../../runtime/values/shape";
import type * as ast from "../ast";
import * as ir from "../ir";
import { lowerArray, lowerCode, lowerHash, sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { fieldName, listOrLast } from "./elements";
import { distributeLocal, isReadOnly, isScalarVariable } from "./lvalues";
import { declareAll } from "./variables";

export function lowerReference(cx: Context, operand: ast.Expr, want: Want): ir.Expr {
  const references = referencesTo(cx, operand);
  if (references.kind === "spread") return listOrLast(cx, references.list, want);
  return cx.counting ? ir.helper("mortal", [references]) : references;
}

function referencesTo(cx: Context, node: ast.Expr): ir.Expr {
  const each = (nodes: ast.Expr[]): ir.Expr => ir.spread(ir.helper("referencesTo", [cx.cells(nodes)]));
  const all = (nodes: ast.Expr[]): ir.Expr =>
    nodes.length === 1 ? referencesTo(cx, nodes[0]) : ir.spread(ir.list(nodes.map((item) => referencesTo(cx, item))));
  if (node.kind === "list") {
    // `\(@a)` refers to each element, but `\(@a, @b)` to the arrays.
    const sigil = node.items.length === 1 ? sigilOf(node.items[0]) : undefined;
    return sigil === "@" || sigil === "%" ? each(node.items) : all(node.items);
  }
  if (node.kind === "declaration" && node.parenthesized) {
    const { setup, items } = declareAll(cx, node);
    return ir.sequence(setup, referencesTo(cx, { kind: "list", at: node.at, items, parenthesized: true }));
  }
  if (node.kind === "local" && node.target.kind === "list") return all(distributeLocal(node.target));
  if (node.kind === "conditional")
    return ir.spread(
      ir.conditional(
        cx.test(node.test),
        ir.list([referencesTo(cx, node.then)]),
        ir.list([referencesTo(cx, node.otherwise)]),
      ),
    );
  switch (sigilOf(node)) {
    case "@":
      return lowerArray(cx, node, "write");
    case "%":
      return lowerHash(cx, node, "write");
    case "&":
      return lowerCode(cx, node, "codeReference");
    case "*":
      return cx.glob(node);
  }
  if (isReadOnly(node)) return ir.helper("referenceTo", [ir.constant("literal", ir.helper("owned", [cx.cell(node)]))]);
  if (isScalarVariable(node))
    return ir.helper(node.kind === "element" ? "referenceToElement" : "referenceTo", [cx.cell(node)]);
  const cells = cx.cells([node]);
  const items = ir.itemsOf(cells);
  return items?.length === 1 ? ir.helper("referenceTo", items) : ir.spread(ir.helper("referencesTo", [cells]));
}

export function lowerAnonHash(cx: Context, { items }: ast.AnonHash): ir.Expr {
  if (items.length === 0) return ir.helper("newHash");
  const nodes = items.length === 1 && items[0].kind === "list" ? items[0].items : items;
  const values = nodes.map((node) => cx.lower(node, "list"));
  const names = nodes.filter((_, i) => i % 2 === 0).map(fieldName);
  const isRecord =
    nodes.length === 2 * new Set(names).size && names.length <= MAX_RECORD_KEYS && !names.includes(undefined);
  if (!isRecord || values.some((value) => value.kind === "spread"))
    return ir.helper("newHash", [ir.list(values), cx.site("anonymous hash ({})")]);
  const shape = ir.constant("shape", ir.helper("shapeOf", [ir.data(names)]), `shape ${JSON.stringify(names)}`);
  // Nothing is lost if an empty container is abandoned before the record owns it.
  const stored = (value: ir.Expr): ir.Expr =>
    value.kind === "helper" && value.args.length === 0 ? ir.unowned(value) : value;
  return ir.helper("newRecord", [shape, ir.list(values.filter((_, i) => i % 2 === 1).map(stored))]);
}
