// `sort`: the usual comparators need no callback, and a simple block takes `$a` and `$b` as parameters.
import { Hint } from "../../runtime/core/hints";
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context, Want } from "./context";
import { keyComparisons } from "./sort-keys";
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
    return ir.helper("sortSub", [cx.callSite({ operation: "sort" }), items, ...globs(), cx.scalar(comparator)]);
  const comparisons = keyComparisons(node);
  const first = comparisons?.[0];
  if (comparisons?.length === 1 && first?.key.kind === "global" && first.key.symbol.name === node.a.name)
    return ir.helper(first.numeric ? "sortNumbers" : "sortStrings", [site, items, ir.literal(first.descending)]);
  const { callback, local } = lowerComparator(cx, [node.a, node.b], comparator);
  if (!local) return ir.helper("sortBlock", [site, items, ...globs(), callback]);
  if (aliases) return ir.helper("sortCellsInline", [site, items, callback]);
  if (!comparisons || cx.hints.bits & (Hint.integer | Hint.bytes))
    return ir.helper("sortInline", [site, items, callback]);
  const keys = comparisons.map(({ key, numeric, descending }) =>
    ir.list([lowerComparator(cx, [node.a], key).callback, ir.literal(numeric), ir.literal(descending)]),
  );
  return ir.helper("sortByKeys", [site, items, callback, ir.list(keys)]);
}

/** If the globals can be `local` to the callback, they are its parameters. */
function lowerComparator(
  cx: Context,
  globals: ast.GlobalSymbol[],
  body: ast.Block | ast.Expr,
): { callback: ir.Func; local: boolean } {
  const { result, variables, local } = withLocalGlobals(cx, globals, () => lowerCallback(cx, [], body, "scalar"));
  if (!local) return { callback: result, local };
  const parameters = variables.map(({ name }) => ir.temp(name));
  variables.forEach((variable, index) => {
    variable.shared = true;
    variable.values.unshift(parameters[index]);
  });
  const declarations = variables.map((variable, index): ir.Statement => ({
    kind: "declare",
    variable,
    value: parameters[index],
    owner: "other",
  }));
  return { callback: { ...result, parameters, body: [...declarations, ...result.body] }, local };
}
