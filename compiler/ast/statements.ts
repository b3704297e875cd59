// Statements that run. `use`, `package`, named subs and phase blocks went to the parser's host and leave no node.
import type { Hints } from "../../runtime/core/hints";
import type { Declaration, Expr, Global, Lexical, Node, Reference } from "./expressions";
import type { Binding, Sub } from "./names";

export interface Block extends Node {
  kind: "block";
  statements: Statement[];
  /** Offset of its closing brace, if it has one. */
  end?: number;
}

export interface StatementBase extends Node {
  /** The line that perl reports for errors here, after any `# line`. */
  line: number;
  hints: Hints;
  labels: string[];
}

export type Statement =
  ExpressionStatement | Empty | If | While | ForLoop | Foreach | BareBlock | LexicalSub | Try | Defer | Given | When;

export interface ExpressionStatement extends StatementBase {
  kind: "expression";
  expression: Expr;
}

/** Kept only to carry a label. */
export interface Empty extends StatementBase {
  kind: "empty";
}

/** One `if` or `elsif`. `negated` marks `unless`. */
export interface Branch extends Node {
  test: Expr;
  negated: boolean;
  line: number;
  body: Block;
}

export interface If extends StatementBase {
  kind: "if";
  branches: Branch[];
  otherwise: Block | undefined;
}

/**
 * `until` has `!` around its test. The test is as written: lowering adds the `defined` of `while (<FH>)`.
 * A `modifier` (`EXPR while TEST`) is no target for `next`, and `bodyFirst` marks `do BLOCK while TEST`.
 */
export interface While extends StatementBase {
  kind: "while";
  test: Expr | undefined;
  body: Block;
  continuation: Block | undefined;
  modifier: boolean;
  bodyFirst: boolean;
}

export interface ForLoop extends StatementBase {
  kind: "for";
  init: Expr | undefined;
  test: Expr | undefined;
  step: Expr | undefined;
  body: Block;
}

/**
 * With no variable written it is the `Global` `$_`, as for the modifier. `for $x (...)` on an outer lexical
 * declares a new binding of that name for the body, which is how perl's closures see it.
 */
export interface Foreach extends StatementBase {
  kind: "foreach";
  variable: Declaration | Global | Reference;
  list: Expr;
  body: Block;
  continuation: Block | undefined;
}

/** Also the block of `package NAME { ... }`. */
export interface BareBlock extends StatementBase {
  kind: "bareBlock";
  body: Block;
  continuation: Block | undefined;
}

/** `my sub` or `state sub`. `declares` is false for the body of one declared earlier; `sub` is undefined without a body. */
export interface LexicalSub extends StatementBase {
  kind: "lexicalSub";
  binding: Binding;
  declares: boolean;
  sub: Sub | undefined;
  /** The host has defined it already, as it does a named sub. */
  predefined?: boolean;
}

export interface Try extends StatementBase {
  kind: "try";
  body: Block;
  error: Lexical;
  handler: Block;
  cleanup: Block | undefined;
}

export interface Defer extends StatementBase {
  kind: "defer";
  body: Block;
}

export interface Given extends StatementBase {
  kind: "given";
  topic: Expr;
  body: Block;
}

/** No `test` means `default`. */
export interface When extends StatementBase {
  kind: "when";
  test: Expr | undefined;
  body: Block;
}
