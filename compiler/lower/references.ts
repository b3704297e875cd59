// Making references, and assigning to them.
import type * as ast from "../ast";
import * as ir from "../ir";
import { lowerArray, lowerCode, lowerHash, sigilOf, unwrap } from "./containers";
import type { Context, Want } from "./context";
import { fieldName, listOrLast, lowerAccess } from "./elements";
import { distributeLocal, isReadOnly, isScalarVariable } from "./lvalues";
import { declareAll, lexical } from "./variables";

export function lowerReference(cx: Context, operand: ast.Expr, want: Want): ir.Expr {
  const references = referencesTo(cx, operand);
  return references.kind === "spread" ? listOrLast(cx, references.list, want) : references;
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
  if (node.kind === "conditional") return ir.spread(ir.conditional(cx.test(node.test), ir.list([referencesTo(cx, node.then)]), ir.list([referencesTo(cx, node.otherwise)])));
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
  if (isScalarVariable(node)) return ir.helper("referenceTo", [cx.cell(node)]);
  const cells = cx.cells([node]);
  const items = ir.itemsOf(cells);
  return items?.length === 1 ? ir.helper("referenceTo", items) : ir.spread(ir.helper("referencesTo", [cells]));
}

/** Hashes with more constant keys than this are tables. */
const MAX_RECORD_KEYS = 48;

export function lowerAnonHash(cx: Context, { items }: ast.AnonHash): ir.Expr {
  if (items.length === 0) return ir.helper("newHash");
  const nodes = items.length === 1 && items[0].kind === "list" ? items[0].items : items;
  const values = nodes.map((node) => cx.lower(node, "list"));
  const names = nodes.filter((_, i) => i % 2 === 0).map(fieldName);
  const isRecord = nodes.length === 2 * new Set(names).size && names.length <= MAX_RECORD_KEYS && !names.includes(undefined);
  if (!isRecord || values.some((value) => value.kind === "spread")) return ir.helper("newHash", [ir.list(values), cx.site("anonymous hash ({})")]);
  const shape = ir.constant("shape", ir.helper("shapeOf", [ir.data(names)]), `shape ${JSON.stringify(names)}`);
  return ir.helper("newRecord", [shape, ir.list(values.filter((_, i) => i % 2 === 1))]);
}

/** `\$x = \$y`. */
export function lowerReferenceAliasing(cx: Context, { target, value }: ast.Assignment, want: Want): ir.Expr {
  const isSingle = target.kind === "reference" && target.operand.kind !== "list" && target.operand.kind !== "slice" && !(target.operand.kind === "declaration" && target.operand.parenthesized);
  if (isSingle) return cx.once(cx.scalar(value), (reference) => ir.sequence([bindReference(cx, target.operand, reference)], reference));
  const setup: ir.Expr[] = [];
  const all = cx.stable(cx.list([value]), setup);
  const rest = cx.stable(ir.method(all, "slice"), setup);
  const bindEach = (node: ast.Expr, referenced: boolean): void => {
    if (node.kind === "reference") return bindEach(node.operand, true);
    if (node.kind === "declaration" && node.parenthesized) {
      const declared = declareAll(cx, node);
      setup.push(...declared.setup);
      return bindEach({ kind: "list", at: node.at, items: declared.items, parenthesized: true }, referenced);
    }
    if (node.kind === "list" && referenced && node.items.length === 1 && sigilOf(node.items[0]) === "@")
      setup.push(ir.method(cx.array(node), "assign", [ir.helper("aliasedScalars", [ir.method(rest, "splice", [ir.literal(0)]), cx.site()])]));
    else if (node.kind === "list") node.items.forEach((item) => bindEach(item, referenced));
    else if (referenced) setup.push(cx.once(ir.method(rest, "shift"), (reference) => bindReference(cx, node, reference)));
    else setup.push(ir.method(cx.cell(node), "set", [ir.method(rest, "shift"), cx.site()]));
  };
  bindEach(target, false);
  return ir.sequence(setup, cx.byWant(want, () => all, () => ir.lengthOf(all)));
}

const SLOTS = { $: "scalar", "@": "array", "%": "hash", "&": "code" } as const;

/** Makes the variable another name for what `reference`, which is stable, refers to. */
export function bindReference(cx: Context, wrapped: ast.Expr, reference: ir.Expr): ir.Expr {
  const node = unwrap(wrapped);
  const sigil = sigilOf(node) ?? "$";
  const referent = ir.helper("aliasedReferent", [reference, ir.literal(sigil), cx.site()]);
  cx.note("stores");
  if (node.kind === "declaration") {
    const { setup, items } = declareAll(cx, node);
    return ir.sequence(setup, bindReference(cx, items[0], reference));
  }
  if (node.kind === "local") return ir.sequence([cx.lower(node, "void")], bindReference(cx, node.target, reference));
  if (node.kind === "conditional") return ir.conditional(cx.test(node.test), bindReference(cx, node.then, reference), bindReference(cx, node.otherwise, reference));
  if (node.kind === "lexical") {
    const variable = lexical(cx, node.binding);
    return sigil === "&" ? ir.write(variable, referent, cx.site()) : ir.set(ir.container(variable), ir.helper("owned", [referent]));
  }
  if (node.kind === "global" && sigil !== "*") return ir.method(cx.glob(node), "put", [ir.literal(SLOTS[sigil]), referent]);
  if (node.kind !== "element") return cx.fail("Can't modify reference to this expression in assignment");
  const { container, key, site } = lowerAccess(cx, node, "write");
  return ir.method(container, "bind", [key, referent, site]);
}
