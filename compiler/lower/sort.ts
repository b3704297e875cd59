// `sort`: the usual comparators need no callback, and a simple block takes `$a` and `$b` as parameters.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context, Want } from "./context";
import { lowerCallback } from "./subs";
import { withLocalGlobals } from "./variables";

export function lowerSort(cx: Context, node: ast.Sort, want: Want): ir.Expr {
  const sorted = sortCall(cx, node, false);
  if (want === "list") return ir.spread(sorted);
  return cx.once(sorted, (list) => cx.byWant(want, () => list, ir.undef));
}

/** The sorted items as aliases, which a loop over them may change. */
export const lowerSortCells = (cx: Context, node: ast.Sort): ir.Expr => sortCall(cx, node, true);

function sortCall(cx: Context, node: ast.Sort, aliases: boolean): ir.Expr {
  const { comparator } = node;
  const site = cx.site("sort", node.args);
  const items = aliases ? cx.cells(node.args) : cx.list(node.args);
  if (!comparator) return ir.helper("sortStrings", [site, items, ir.literal(false)]);
  const globs = (): ir.Expr[] => [cx.step.glob(node.a), cx.step.glob(node.b)];
  if (comparator.kind !== "block")
    return ir.helper("sortSub", [cx.callSite(), items, ...globs(), cx.scalar(comparator)]);
  const usual = usualOrder(node, comparator);
  if (usual)
    return ir.helper(usual.numeric ? "sortNumbers" : "sortStrings", [site, items, ir.literal(usual.descending)]);
  const parameters = [ir.temp("a"), ir.temp("b")];
  const { result, variables, local } = withLocalGlobals(cx, [node.a, node.b], () =>
    lowerCallback(cx, [], comparator, "scalar"),
  );
  if (!local) return ir.helper("sortBlock", [site, items, ...globs(), result]);
  const declarations = variables.map((variable, index): ir.Statement => ({
    kind: "declare",
    variable,
    value: parameters[index],
    owner: "other",
  }));
  const block = { ...result, parameters, body: [...declarations, ...result.body] };
  return ir.helper(aliases ? "sortCellsInline" : "sortInline", [site, items, block]);
}

/** Recognises `$a <=> $b` and `$a cmp $b`, either way round. */
function usualOrder({ a, b }: ast.Sort, block: ast.Block): { numeric: boolean; descending: boolean } | undefined {
  const [only, ...others] = block.statements;
  if (others.length > 0 || only?.kind !== "expression" || only.expression.kind !== "binary") return undefined;
  const { operator, left, right } = only.expression;
  if (operator !== "<=>" && operator !== "cmp") return undefined;
  const names = (operand: ast.Expr, symbol: ast.GlobalSymbol): boolean =>
    operand.kind === "global" && operand.sigil === "$" && operand.symbol.name === symbol.name;
  const descending = names(left, b) && names(right, a);
  return descending || (names(left, a) && names(right, b)) ? { numeric: operator === "<=>", descending } : undefined;
}
