// Short ways to build, and take apart, the nodes that many constructs need.
import type { Hints } from "../../runtime/core/hints";
import { isAscii } from "../../runtime/values/text";
import type {
  Binding,
  Block,
  Builtin,
  Call,
  Declaration,
  Dereference,
  Expr,
  List,
  Sigil,
  Statement,
  StringLiteral,
  Variable,
} from "../ast";
import { unwrap } from "../ast/shapes";

export const number = (at: number, value: number | bigint): Expr => ({ kind: "number", at, value });

export const string = (at: number, value: string, wide = false): StringLiteral => ({ kind: "string", at, value, wide });

/** A name used as a string. A name goes beyond ASCII only in Unicode source. */
export const nameString = (at: number, name: string): StringLiteral => string(at, name, !isAscii(name));

export const list = (at: number, items: Expr[], parenthesized: boolean): List => ({
  kind: "list",
  at,
  items,
  parenthesized,
});

export const builtin = (at: number, name: string, args: Expr[], parenthesized = true): Builtin => ({
  kind: "builtin",
  at,
  name,
  args,
  parenthesized,
});

export const call = (at: number, callee: Variable, args: Expr[] | undefined, ampersand = false): Call => ({
  kind: "call",
  at,
  callee,
  args,
  ampersand,
});

export const declaration = (at: number, bindings: (Binding | undefined)[], parenthesized: boolean): Declaration => ({
  kind: "declaration",
  at,
  bindings,
  parenthesized,
  attributes: [],
});

export const dereference = (at: number, sigil: Sigil, operand: Expr): Dereference => ({
  kind: "dereference",
  at,
  sigil,
  operand,
});

export const reference = (at: number, operand: Expr): Expr => ({ kind: "reference", at, operand });

export const not = (at: number, operand: Expr): Expr => ({ kind: "unary", at, operator: "!", operand });

/** The items between the commas of `expression`. */
export function itemsOf(expression: Expr | undefined): Expr[] {
  if (!expression) return [];
  return expression.kind === "list" && !expression.parenthesized ? expression.items : [expression];
}

/** Where `&f` names the sub rather than calling it. */
export function uncalled(expression: Expr): Expr {
  const inner = unwrap(expression);
  return inner.kind === "call" && inner.args === undefined ? inner.callee : expression;
}

/** The value of a block, as in `@{ ... }`. */
export function blockValue(body: Block): Expr {
  const [first] = body.statements;
  const isPlain = body.statements.length === 1 && first.kind === "expression" && first.labels.length === 0;
  return isPlain ? first.expression : { kind: "do", at: body.at, body };
}

export const block = (at: number, statements: Statement[]): Block => ({ kind: "block", at, statements });

export const expressionStatement = (expression: Expr, line: number, hints: Hints): Statement => ({
  kind: "expression",
  at: expression.at,
  line,
  hints,
  labels: [],
  expression,
});

export const methodCall = (at: number, invocant: Expr, method: string | Expr, args: Expr[]): Expr => ({
  kind: "methodCall",
  at,
  invocant,
  method,
  args,
});
