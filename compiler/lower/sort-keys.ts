// Recognises a sort block that only compares the same keys of `$a` and of `$b`.
import type * as ast from "../ast";

export interface KeyComparison {
  /** The key, as an expression of `$a`. */
  key: ast.Expr;
  numeric: boolean;
  descending: boolean;
}

const PURE_BUILTINS = new Set(["abs", "fc", "int", "lc", "length", "scalar", "substr", "uc"]);

/** Most significant first. */
export function keyComparisons({ comparator, a, b }: ast.Sort): KeyComparison[] | undefined {
  const [only, ...others] = comparator?.kind === "block" ? comparator.statements : [];
  if (others.length > 0 || only?.kind !== "expression") return undefined;
  const comparisons = alternatives(only.expression).map((node): KeyComparison | undefined => {
    if (node.kind !== "binary" || (node.operator !== "<=>" && node.operator !== "cmp")) return undefined;
    const numeric = node.operator === "<=>";
    if (mirrors(node.left, node.right, a.name, b.name)) return { key: node.left, numeric, descending: false };
    return mirrors(node.right, node.left, a.name, b.name) ? { key: node.right, numeric, descending: true } : undefined;
  });
  return comparisons.every((comparison) => comparison !== undefined) ? comparisons : undefined;
}

function alternatives(node: ast.Expr): ast.Expr[] {
  if (node.kind === "list" && node.items.length === 1) return alternatives(node.items[0]);
  return node.kind === "logical" && node.operator === "||" ? [node.left, node.right].flatMap(alternatives) : [node];
}

/** Whether `second` is `first` with `$b` for `$a`, and neither has any effect. */
function mirrors(first: ast.Expr, second: ast.Expr, a: string, b: string): boolean {
  if (first.kind === "global" && second.kind === "global") {
    const expected = first.sigil === "$" && first.symbol.name === a ? b : first.symbol.name;
    return first.sigil === second.sigil && first.symbol.name !== b && second.symbol.name === expected;
  }
  const [x, y] = [partsOf(first), partsOf(second)];
  if (!x || !y || first.kind !== second.kind || x[0] !== y[0] || x[1].length !== y[1].length) return false;
  return x[1].every((operand, i) => mirrors(operand, y[1][i], a, b));
}

/** What tells the node from others of its kind, and its operands. */
function partsOf(node: ast.Expr): [unknown, ast.Expr[]] | undefined {
  switch (node.kind) {
    case "number":
    case "string":
      return [node.value, []];
    case "lexical":
      return [node.binding, []];
    case "dereference":
      return [node.sigil, [node.operand]];
    case "element":
      return [node.of, [node.container, node.index]];
    case "list":
      return [undefined, node.items];
    case "binary":
    case "logical":
      return node.operator === "~~" ? undefined : [node.operator, [node.left, node.right]];
    case "builtin":
      return PURE_BUILTINS.has(node.name) && node.args.length < 4 ? [node.name, node.args] : undefined;
    default:
      return undefined;
  }
}
