// Assigning to a reference, as in `\$x = \$y`, which makes one variable another name for the other.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { lowerAccess, settle, sliceOperands } from "./elements";
import { distributeLocal } from "./lvalues";
import { declareAll, lexical } from "./variables";

const SLOTS = { $: "scalar", "@": "array", "%": "hash", "&": "code" } as const;

function takesList(node: ast.Expr): boolean {
  if (node.kind === "reference") return takesList(node.operand);
  if (node.kind === "local") return takesList(node.target);
  if (node.kind === "conditional") return takesList(node.then) && takesList(node.otherwise);
  return node.kind === "list" || node.kind === "slice" || (node.kind === "declaration" && node.parenthesized);
}

export function lowerReferenceAliasing(cx: Context, { target, value }: ast.Assignment, want: Want): ir.Expr {
  const setup: ir.Expr[] = [];
  const isList = takesList(target);
  const source = cx.stable(isList ? cx.list([value]) : cx.scalar(value), setup);
  const rest = cx.stable(isList ? ir.method(source, "slice") : ir.list([source]), setup);
  setup.push(bindEach(cx, target, rest, false));
  return ir.sequence(
    setup,
    isList
      ? cx.byWant(
          want,
          () => source,
          () => ir.lengthOf(source),
        )
      : source,
  );
}

/** Takes what it needs off the front of `rest`. Only what is `referenced` is aliased; the others are assigned to. */
function bindEach(cx: Context, node: ast.Expr, rest: ir.Expr, referenced: boolean): ir.Expr {
  const bind = (part: ast.Expr): ir.Expr => bindEach(cx, part, rest, referenced);
  const asList = (items: ast.Expr[]): ir.Expr => bind({ kind: "list", at: node.at, items, parenthesized: true });
  if (node.kind === "reference") return bindEach(cx, node.operand, rest, true);
  if (node.kind === "conditional") return ir.conditional(cx.test(node.test), bind(node.then), bind(node.otherwise));
  if (node.kind === "local" && node.target.kind === "list") return asList(distributeLocal(node.target));
  if (node.kind === "declaration" && node.parenthesized) {
    const { setup, items } = declareAll(cx, node);
    return ir.sequence(setup, asList(items));
  }
  if (node.kind === "list") {
    const [only] = node.items;
    if (!referenced || node.items.length !== 1 || only.kind === "conditional" || sigilOf(only) !== "@")
      return ir.sequence(node.items.map(bind), ir.undef());
    const cells = ir.helper("aliasedScalars", [ir.method(rest, "splice", [ir.literal(0)]), cx.site()]);
    return ir.method(cx.array(only), "assign", [cells]);
  }
  if (!referenced) return ir.method(cx.cell(node), "set", [ir.method(rest, "shift"), cx.site()]);
  const slice = node.kind === "local" ? node.target : node;
  if (slice.kind !== "slice")
    return cx.once(ir.method(rest, "shift"), (reference) => bindReference(cx, node, reference));
  const setup: ir.Expr[] = [];
  const operands = sliceOperands(cx, slice, "write").map((operand) => cx.stable(operand, setup));
  if (node.kind === "local") {
    cx.note("saves");
    setup.push(ir.helper("localSlice", operands));
  }
  return ir.sequence(setup, ir.helper("bindSlice", [...operands, rest]));
}

/** Makes the variable another name for what `reference`, which is stable, refers to. */
export function bindReference(cx: Context, wrapped: ast.Expr, reference: ir.Expr): ir.Expr {
  const written = unwrap(wrapped);
  // `\(&name)` parses as a call.
  const node = written.kind === "call" && !written.args ? written.callee : written;
  const sigil = sigilOf(node) ?? "$";
  const referent = ir.helper("aliasedReferent", [reference, ir.literal(sigil), cx.site()]);
  cx.note("stores");
  if (node.kind === "declaration") {
    const { setup, items } = declareAll(cx, node);
    return ir.sequence(setup, bindReference(cx, items[0], reference));
  }
  if (node.kind === "lexical") {
    const variable = lexical(cx, node.binding);
    if (sigil === "&") return ir.write(variable, referent, cx.site());
    return ir.set(ir.container(variable), ir.helper("owned", [referent]));
  }
  const target = node.kind === "local" ? unwrap(node.target) : node;
  if (target.kind === "element") {
    const setup: ir.Expr[] = [];
    const { container, key, site } = settle(cx, lowerAccess(cx, target, "write"), setup);
    if (node.kind === "local") {
      cx.note("saves");
      setup.push(ir.helper(target.of === "array" ? "localElement" : "localEntry", [container, key, site]));
    }
    return ir.sequence(setup, ir.method(container, "bind", [key, referent, site]));
  }
  if (node.kind === "local") return ir.sequence([cx.lower(node, "void")], bindReference(cx, target, reference));
  if (node.kind !== "global" || sigil === "*")
    return cx.fail("Can't modify reference to this expression in assignment");
  return ir.method(cx.glob(node), "put", [ir.literal(SLOTS[sigil]), referent]);
}
