// What names resolve to: lexical bindings, package symbols, and the subs that own or capture them.
import type { Hints } from "../../runtime/core/hints";
import type { Expr } from "./expressions";
import type { Block } from "./statements";

export type Sigil = "$" | "@" | "%" | "&" | "*";

/** A glob, as bound when the parser met its name. Deleting it from its stash later does not unbind it. */
export interface GlobalSymbol {
  /** Fully qualified, as in `main::x`. Control names hold the control character: `$^W` is `main::\x17`. */
  readonly name: string;
  /** Its place in the unit's table of globs. */
  readonly index: number;
}

/** One `my` or `state` declaration, known by identity. `our` makes none: it resolves to a `Global`. */
export interface Binding {
  /** Unique within the unit. */
  readonly id: number;
  readonly sigil: Exclude<Sigil, "*">;
  /** Without the sigil. */
  readonly name: string;
  readonly declarator: "my" | "state";
  /** Undefined for a variable that a string `eval` inherits from the code around it. */
  readonly owner: Sub | undefined;
  /** Named by some sub other than its owner. */
  captured: boolean;
  /** Named from inside a named sub, phase block or format within its owner, or visible to a string `eval` there. */
  firstInstance: boolean;
  /** In scope at a string `eval`. */
  seenByEval: boolean;
  /** That `eval` is in an inner sub, and so may run after the variable's block has ended. */
  outlivedByEval: boolean;
  /** Declared under a statement modifier or on the right of a logical operator: `my $x = 1 if $y`. */
  conditional: boolean;
  /** The `Dog` of `my Dog $spot`. */
  className?: string;
  /** For a lexical sub, what the parser knows about calls to it. */
  prototype?: string;
}

export interface Parameter {
  /** Undefined for a placeholder such as a bare `$`. */
  binding: Binding | undefined;
  sigil: "$" | "@" | "%";
  /** True when followed by `=`, with or without a default. */
  optional: boolean;
  fallback: Expr | undefined;
}

export type Phase = "BEGIN" | "UNITCHECK" | "CHECK" | "INIT" | "END";

/** Code with a pad of its own. A `file` is also the top level of a string `eval`. */
export interface Sub {
  readonly role: "file" | "named" | "anonymous" | "lexical" | "phase" | "format";
  /** Fully qualified (`main::f`, `main::__ANON__`, `main::BEGIN`), but bare for a lexical sub. */
  readonly name: string;
  readonly parent: Sub | undefined;
  readonly at: number;
  readonly line: number;
  readonly hints: Hints;
  /** For a lexical sub that exists only once. It is defined at compile time, with the role `named`. */
  home?: Binding;
  prototype: string | undefined;
  /** As written, such as `lvalue` or `Path(/menu)`; `prototype(...)` has moved to `prototype`. */
  attributes: string[];
  signature: Parameter[] | undefined;
  body: Block;
  /** Every outer binding that this sub, or one inside it, names. */
  readonly captures: Set<Binding>;
  /** Whether it, or a sub inside it, holds a string `eval`. */
  hasEval: boolean;
}

/** One name in scope at a string `eval`. Shadowed names are left out. */
export type VisibleName =
  { kind: "lexical"; binding: Binding } | { kind: "our"; sigil: Sigil; name: string; package: string };

/** A picture line of a `format`, with the arguments that follow it. */
export interface FormatLine {
  picture: string;
  wide: boolean;
  line: number;
  args: Expr | undefined;
}
