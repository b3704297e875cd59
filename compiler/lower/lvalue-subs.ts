// What an lvalue sub returns: values, aliases, or targets for an assignment, whichever its call asks for.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { CALL_SITE } from "./arguments";
import { isListTarget } from "./assignment";
import { builtinLowering } from "./builtin-table";
import { lowerLvalueCall } from "./calls";
import { sigilOf } from "./containers";
import type { Context } from "./context";
import { runtimeError } from "./expressions";
import { isUndef } from "./lvalues";

/** With no expression it returns nothing. */
export function lowerLvalueResult(cx: Context, written: ast.Expr | undefined): ir.Expr {
  const node = written ? unwrap(written) : ({ kind: "list", at: 0, items: [], parenthesized: true } satisfies ast.Expr);
  if (node.kind === "return" || node.kind === "goto") return cx.lower(node, "caller");
  const targets = cx.byWant(
    "caller",
    () => ir.list([listTargets(cx, node)]),
    () => scalarTarget(cx, node),
  );
  const assigned = ir.helper("assignableResult", [targets, cx.site()]);
  const isSingle =
    !isListTarget(node) && !["call", "methodCall", "conditional", "builtin", "listSlice", "binary"].includes(node.kind);
  const aliases = isSingle
    ? cx.cell(node)
    : cx.byWant(
        "caller",
        () => cx.cells([node]),
        () => cx.cell(node),
      );
  const variables = ir.conditional(ir.property(CALL_SITE, "assigns"), assigned, aliases);
  return ir.conditional(ir.property(CALL_SITE, "lvalue"), variables, cx.lower(node, "caller"));
}

function isTemporary(node: ast.Expr): boolean {
  if (node.kind === "builtin") return !builtinLowering(node.name)?.cell && node.name !== "scalar";
  return ["binary", "unary", "interpolation", "comparisons", "match"].includes(node.kind);
}

const refusal = (cx: Context, what: string): ir.Expr => runtimeError(cx, `Can't return ${what} from lvalue subroutine`);

const pairsRefusal = (cx: Context, { of }: ast.Slice, context: string): ir.Expr =>
  runtimeError(
    cx,
    `Can't modify ${of === "array" ? "index/value array" : "key/value hash"} slice in ${context} assignment`,
  );

function scalarTarget(cx: Context, node: ast.Expr): ir.Expr {
  const sigil = sigilOf(node);
  if (isUndef(node) || (node.kind === "list" && node.items.length === 0)) return refusal(cx, "undef");
  if (node.kind === "call" || node.kind === "methodCall") return lowerLvalueCall(cx, node, "scalar", true);
  if (node.kind === "slice" && node.pairs) return pairsRefusal(cx, node, "scalar");
  if (sigil === "@" || sigil === "%")
    return runtimeError(cx, `Can't return ${sigil === "@" ? "array" : "hash"} to lvalue scalar context`);
  return isTemporary(node) ? refusal(cx, "a temporary") : cx.cell(node);
}

function listTargets(cx: Context, node: ast.Expr): ir.Expr {
  const all = (nodes: ast.Expr[]): ir.Expr => ir.list(nodes.map((item) => listTargets(cx, item)));
  if (node.kind === "list") return ir.spread(all(node.items));
  if (node.kind === "conditional")
    return ir.spread(ir.conditional(cx.test(node.test), all([node.then]), all([node.otherwise])));
  if (node.kind === "call" || node.kind === "methodCall") return lowerLvalueCall(cx, node, "list", true);
  if (node.kind === "slice" && node.pairs) return pairsRefusal(cx, node, "list");
  if (node.kind === "builtin" && node.name === "keys") return runtimeError(cx, "Can't modify keys in list assignment");
  if (isUndef(node)) return ir.helper("newScalar");
  const sigil = sigilOf(node);
  // A list assignment replaces a whole array or hash, not only the elements that it has.
  if (sigil === "@" || sigil === "%") return sigil === "@" ? cx.array(node) : cx.hash(node);
  return isTemporary(node) ? refusal(cx, "a temporary") : ir.spread(cx.cells([node]));
}
