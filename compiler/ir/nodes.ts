// The IR. Context, lvalue use, order of evaluation and scope exits are explicit; how a variable is stored is not yet.
import type { HelperName, ResultType } from "../../runtime/builtins/catalogue";
import type { Site } from "../../runtime/core/site";

/** `number` is a JavaScript number, while `numeric` may be a bigint too. */
export type Type = ResultType | "numeric";

/**
 * - `plain`: a JavaScript variable holds the value, or the array or hash.
 * - `slot`: it holds the value until a callee needs an alias, and a cell from then on.
 * - `cell`: it holds a cell.
 * - `global`: there is none, because this `$_` of a loop has to be the real one.
 */
export type Storage = "plain" | "slot" | "cell" | "global";

/** A Perl lexical, or the `$_` of one loop. Lowering records its uses, and analysis settles the rest. */
export interface Variable {
  readonly sigil: "$" | "@" | "%" | "&";
  readonly name: string;
  /** Something needs its identity. */
  aliased: boolean;
  /** No single run of a block owns it: a closure captures it, or it is static, or a `goto` may skip its declaration. */
  shared: boolean;
  /** It is an argument of some call. */
  passed: boolean;
  /** It is assigned to after its declaration. */
  written: boolean;
  /** Something else owns its first value for as long as it exists. */
  borrows: boolean;
  /** A pattern that is known only at run time may read its `pos`. */
  positioned: boolean;
  /** `.=` is used on it. */
  appended: boolean;
  /** `substr` or the like looks into it, which would flatten a rope on every turn. */
  indexed: boolean;
  /** All that is ever stored in it, starting with its first value. */
  readonly values: Expr[];
  /** For `global` storage: the glob. */
  glob?: Expr;
  storage: Storage;
  type: Type;
}

/** A JavaScript variable that has no Perl name. */
export interface Temp {
  readonly kind: "temp";
  readonly name: string;
  /** What it is known to hold at this use. */
  readonly type?: Type;
}

/** Somewhere to jump to, known by identity. */
export interface Label {
  readonly name: string;
}

export type Primitive = undefined | null | boolean | number | bigint | string;

export type Operator =
  "===" | "!==" | "==" | "!=" | "<" | ">" | "<=" | ">=" | "+" | "-" | "*" | "/" | "&" | "|" | "^" | "<<" | ">>>";

interface Positioned {
  /** Offset in the Perl source. */
  at?: number;
}

export type Expr = Positioned &
  (
    | Temp
    | { kind: "literal"; value: Primitive }
    /** Plain data, written out as an object or array literal. */
    | { kind: "data"; value: unknown }
    | { kind: "site"; site: Site }
    /** Evaluated once, when the step is loaded. Equal keys share one. */
    | { kind: "constant"; name: string; value: Expr; key?: string }
    /** With `peek`, it gives the cell instead of the value if the variable has one. */
    | { kind: "read"; variable: Variable; peek?: boolean }
    | { kind: "write"; variable: Variable; value: Expr; site: Expr }
    | { kind: "append"; variable: Variable; value: Expr; site: Expr }
    /** The array or hash that the variable refers to, which springs into being if it is undefined. */
    | { kind: "vivify"; variable: Variable; of: "array" | "hash"; site: Expr }
    /** The variable's cell, array or hash. */
    | { kind: "container"; variable: Variable }
    /** The variable as an argument for `callee`. */
    | { kind: "argument"; variable: Variable; callee: Expr }
    /** Those of the variables that have a reference count, as a list. */
    | { kind: "captures"; variables: Variable[] }
    | { kind: "set"; target: Expr; value: Expr }
    | { kind: "helper"; name: HelperName; args: Expr[]; type: Type }
    /** A helper as a value. */
    | { kind: "helperValue"; name: HelperName }
    /** `on` tells an array's `fetch` and `store` from a hash's. */
    | { kind: "method"; object: Expr; name: string; args: Expr[]; type: Type; on?: "array"; expectsNumber?: boolean }
    | { kind: "property"; object: Expr; key: string | Expr; type: Type }
    /** One of JavaScript's own operators. */
    | { kind: "operator"; operator: Operator; left: Expr; right: Expr }
    | { kind: "not"; operand: Expr }
    /** JavaScript's own, so the operands of `&&` and `||` are booleans. */
    | { kind: "logical"; operator: "&&" | "||" | "??"; left: Expr; right: Expr }
    | { kind: "conditional"; test: Expr; then: Expr; otherwise: Expr }
    | { kind: "sequence"; effects: Expr[]; result: Expr }
    /** A new JavaScript array. */
    | { kind: "list"; items: Expr[] }
    /** The items of an array: inside a `list`, or as what an expression lowers to in list context. */
    | { kind: "spread"; list: Expr }
    /** Statements inside an expression. The emitter hoists them, keeping the order of evaluation. */
    | { kind: "block"; body: Statement[]; result: Expr }
    | Func
  );

export interface Func {
  kind: "function";
  /** A sub's name, for stack traces. A function with none is a callback, which shares its surroundings' `this`. */
  name?: string;
  parameters: Temp[];
  temps: Temp[];
  /** The frame that every return must pop. */
  frame?: Temp;
  body: Statement[];
}

/** A block with something to undo on every way out. */
export interface Scope {
  kind: "scope";
  body: Statement[];
  /** It pushes on the save stack. While counting, so does declaring one of `variables` that has a count. */
  saves: boolean;
  variables: Variable[];
  /** It changes the last match. */
  matches: boolean;
  /** Holds its result, which must outlive its variables. */
  keeps?: Temp;
  /** Marks temporaries that end with it. */
  floor?: Temp;
  cleanup?: Expr;
  /** Offset of the closing brace in the Perl source. */
  end?: number;
}

export type Statement = Positioned &
  (
    | { kind: "evaluate"; value: Expr }
    /**
     * A new instance of the variable, holding `value`, or being the existing `container`.
     * While counting, `owner` says who keeps it: the enclosing scope, the program, or someone else.
     */
    | { kind: "declare"; variable: Variable; value?: Expr; container?: Expr; owner: "scope" | "program" | "other" }
    /** Declares the variables ahead of their `declare` statements, which a `goto` may skip. */
    | { kind: "hoist"; variables: Variable[] }
    /** A temp with a new instance each time, for closures to capture. */
    | { kind: "let"; temp: Temp; value: Expr }
    | { kind: "if"; test: Expr; then: Statement[]; otherwise: Statement[] }
    | { kind: "loop"; label: Label; test?: Expr; step?: Expr; body: Statement[] }
    | { kind: "labelled"; label: Label; body: Statement[] }
    /** Enters the case that lists `value`, or the first, and falls through the rest. */
    | { kind: "dispatch"; value: Expr; cases: { values: number[]; body: Statement[] }[] }
    | { kind: "jump"; how: "break" | "continue"; label: Label; keeps?: Temp }
    | { kind: "return"; value: Expr; isTailCall?: boolean; beforeFrame?: boolean }
    | { kind: "try"; body: Statement[]; thrown: Temp; handler: Statement[] }
    /** Where a debugger stops. */
    | { kind: "breakpoint" }
    | Scope
  );

/** One compile-time step: a named sub, a phase block, a format or the body of a file. */
export interface Step {
  /** Runs once, when the step is loaded. */
  prologue: Statement[];
  entry: Expr;
  variables: Variable[];
}
