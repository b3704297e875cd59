// The general-purpose functions that their declarations do not wholly describe.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { BuiltinLowerings, Context, Want } from "./context";

function lowerReverse(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  if (want === "list") return ir.spread(ir.method(cx.list(node.args), "reverse"));
  const site = cx.site("reverse", node.args.length > 1 ? [undefined, ...node.args] : node.args);
  return cx.once(cx.list(node.args), (values) =>
    cx.byWant(
      want,
      () => ir.method(values, "reverse"),
      () => ir.helper("reverseString", [site, node.args.length > 0 ? values : cx.list([cx.topic(node.at)])], "string"),
    ),
  );
}

/** The offset and length are scalars, and a tied array is told how many of them were written. */
function lowerSplice(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  const [target, ...rest] = node.args;
  const site = cx.site("splice", node.args.slice(0, 3));
  const array = cx.array(target);
  const args = ir.list(rest.map((argument, index) => cx.lower(argument, index < 2 ? "scalar" : "list")));
  return cx.result(ir.helper("splice", [site, cx.wantOf(want), array, args]), want);
}

export const languageBuiltins: BuiltinLowerings = {
  reverse: { value: lowerReverse },
  splice: { value: lowerSplice },
};
