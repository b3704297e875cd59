// What both the parser and lowering ask about an expression.
import type { Expr, Sigil, Sub } from ".";

/** Drops parentheses around a single expression. */
export function unwrap(expression: Expr): Expr {
  let inner = expression;
  while (inner.kind === "list" && inner.items.length === 1) inner = inner.items[0];
  return inner;
}

/** The sigil of a whole variable, however it is written. */
export function sigilOf(expression: Expr): Sigil | undefined {
  switch (expression.kind) {
    case "lexical":
      return expression.binding.sigil;
    case "global":
    case "dereference":
      return expression.sigil;
    case "declaration":
      return expression.bindings.length === 1 ? expression.bindings[0]?.sigil : undefined;
    case "local":
      return sigilOf(unwrap(expression.target));
    default:
      return undefined;
  }
}

const isLiteral = ({ kind }: Expr): boolean => kind === "number" || kind === "string";

/** One that perl would inline, such as `sub () { 42 }`. */
export const isConstantSub = ({ prototype, body: { statements } }: Sub): boolean =>
  prototype === "" &&
  statements.length === 1 &&
  statements[0].kind === "expression" &&
  isLiteral(statements[0].expression);
