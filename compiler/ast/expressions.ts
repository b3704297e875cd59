// Expressions as the parser leaves them: names resolved, prototypes applied, interpolation spelled out.
import type { Binding, GlobalSymbol, Sigil, Sub, VisibleName } from "./names";
import type { Block } from "./statements";

export interface Node {
  /** Offset in the unit's source text, for source maps and carets. */
  at: number;
}

export type Expr =
  | NumberLiteral
  | StringLiteral
  | VersionLiteral
  | Bareword
  | Interpolation
  | Lexical
  | Global
  | Declaration
  | Local
  | Dereference
  | Element
  | Slice
  | ListSlice
  | LastIndex
  | GlobSlot
  | List
  | AnonArray
  | AnonHash
  | AnonSub
  | Reference
  | Unary
  | Step
  | Binary
  | Comparisons
  | Logical
  | Conditional
  | Range
  | Assignment
  | Call
  | MethodCall
  | Builtin
  | Print
  | FileTest
  | Iteration
  | Sort
  | Match
  | Substitution
  | Transliteration
  | QuotedPattern
  | DoBlock
  | EvalBlock
  | EvalString
  | Require
  | Return
  | LoopControl
  | Goto
  | Intrinsic;

/** Integers from 1e15 up are bigints. `__LINE__` is one of these. */
export interface NumberLiteral extends Node {
  kind: "number";
  value: number | bigint;
}

/** `wide` is the UTF-8 flag. Also `__PACKAGE__`, `__FILE__`, `{key}`, `key =>`, `-key`, `Class::` and each `qw` word. */
export interface StringLiteral extends Node {
  kind: "string";
  value: string;
  wide: boolean;
}

/** `v1.2.3`: `literal` is the source text and `value` its characters. */
export interface VersionLiteral extends Node {
  kind: "version";
  value: string;
  wide: boolean;
  literal: string;
}

/** A word that is no call. It acts as a string; the parser has already applied `strict subs`. */
export interface Bareword extends Node {
  kind: "bareword";
  name: string;
}

/** `"a$b"`. An array inside is already `join($", ...)`, and `\U` and its kin are calls of `uc` and so on. */
export interface Interpolation extends Node {
  kind: "interpolation";
  parts: Expr[];
}

export interface Lexical extends Node {
  kind: "lexical";
  binding: Binding;
}

/** A package variable. A bareword handle, wherever one is expected, is a `Global` with the sigil `*`. */
export interface Global extends Node {
  kind: "global";
  sigil: Sigil;
  symbol: GlobalSymbol;
  /** It stands in an `our`. */
  declared?: boolean;
}

/** `my` or `state`. An undefined entry is `undef` in the list. `our` leaves only a `Global` or a `List` of them. */
export interface Declaration extends Node {
  kind: "declaration";
  bindings: (Binding | undefined)[];
  parenthesized: boolean;
  attributes: string[];
}

export interface Local extends Node {
  kind: "local";
  target: Expr;
}

/**
 * `@$x`, `@{ ... }`, `$x->@*`, and the container in `$x->[0]`. With the sigil `&` it names a sub without calling it.
 * A block of one expression is unwrapped; any other is a `DoBlock`.
 */
export interface Dereference extends Node {
  kind: "dereference";
  sigil: Sigil;
  operand: Expr;
}

/** Something with a sigil: in `$x[0]` the container is `@x`, and in `$x->{k}` it is `%$x`. */
export type Variable = Lexical | Global | Dereference;

/** `$h{1, 2}` has `join($;, 1, 2)` as its index. */
export interface Element extends Node {
  kind: "element";
  of: "array" | "hash";
  container: Variable;
  index: Expr;
}

/** `pairs` marks `%a[...]` and `%h{...}`. */
export interface Slice extends Node {
  kind: "slice";
  of: "array" | "hash";
  container: Variable;
  indices: Expr;
  pairs: boolean;
}

export interface ListSlice extends Node {
  kind: "listSlice";
  list: Expr;
  indices: Expr;
}

export interface LastIndex extends Node {
  kind: "lastIndex";
  container: Variable;
}

/** `*name{CODE}`. */
export interface GlobSlot extends Node {
  kind: "globSlot";
  glob: Variable;
  slot: Expr;
}

/** Commas, parentheses or `qw`. `($x)` stays a parenthesized list of one, which matters to `=`, `x` and `\`. */
export interface List extends Node {
  kind: "list";
  items: Expr[];
  parenthesized: boolean;
}

export interface AnonArray extends Node {
  kind: "anonArray";
  items: Expr[];
}
export interface AnonHash extends Node {
  kind: "anonHash";
  items: Expr[];
}
export interface AnonSub extends Node {
  kind: "anonSub";
  sub: Sub;
}

/** `\operand`. In `\&f`, `defined &f`, `exists &f`, `undef &f` and `goto &f` the operand is a `Variable`, not a `Call`. */
export interface Reference extends Node {
  kind: "reference";
  operand: Expr;
}

/** `not` is `!`, and unary `+` leaves no node. */
export interface Unary extends Node {
  kind: "unary";
  operator: "!" | "-" | "~" | "~.";
  operand: Expr;
}

export interface Step extends Node {
  kind: "step";
  operator: "++" | "--";
  prefix: boolean;
  target: Expr;
}

export type ArithmeticOperator =
  "+" | "-" | "*" | "/" | "%" | "**" | "." | "x" | "<<" | ">>" | "&" | "|" | "^" | "&." | "|." | "^.";
export type ComparisonOperator = "<" | ">" | "<=" | ">=" | "==" | "!=" | "lt" | "gt" | "le" | "ge" | "eq" | "ne";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "<=>" | "cmp" | "xor" | "isa" | "~~";
export type LogicalOperator = "&&" | "||" | "//";

export interface Binary extends Node {
  kind: "binary";
  operator: BinaryOperator;
  left: Expr;
  right: Expr;
}

/** `a < b <= c`: at least two operators. */
export interface Comparisons extends Node {
  kind: "comparisons";
  operators: ComparisonOperator[];
  operands: Expr[];
}

/** Also `and`, `or`, and the modifiers `if` and `unless`. */
export interface Logical extends Node {
  kind: "logical";
  operator: LogicalOperator;
  left: Expr;
  right: Expr;
}

export interface Conditional extends Node {
  kind: "conditional";
  test: Expr;
  then: Expr;
  otherwise: Expr;
}

/** A range in list context and a flip-flop otherwise. */
export interface Range extends Node {
  kind: "range";
  from: Expr;
  to: Expr;
  threeDots: boolean;
}

/** `operator` is what stands before the `=`. */
export interface Assignment extends Node {
  kind: "assignment";
  operator: ArithmeticOperator | LogicalOperator | undefined;
  target: Expr;
  value: Expr;
}

/**
 * `callee` has the sigil `&`; `args` is undefined for `&f;`, which shares `@_`. A prototype has been applied:
 * `$` wrapped its argument in the builtin `scalar`, `\@` in a `Reference`, and `_` supplied `$_`.
 */
export interface Call extends Node {
  kind: "call";
  callee: Variable;
  args: Expr[] | undefined;
  ampersand: boolean;
}

/** `method` is a name as written (`new`, `SUPER::new`), or the scalar in `->$name`. Indirect calls are these too. */
export interface MethodCall extends Node {
  kind: "methodCall";
  invocant: Expr;
  method: string | Expr;
  /** For `method { LIST } ARGS`, whose invocant is the first item of the two lists together. */
  listInvocant?: boolean;
  args: Expr[];
}

/**
 * A function of the builtin catalogue, its arguments counted but otherwise as written: no default is filled in.
 * `<FH>` is `readline`, `<>` is `readline` of `*ARGV`, `<*.c>` is `glob`, and backticks are `readpipe`.
 * `do FILE` is `do`, and `__SUB__` has its own name. A pattern given to `split` is a `Match` with no target.
 */
export interface Builtin extends Node {
  kind: "builtin";
  name: string;
  args: Expr[];
  parenthesized: boolean;
}

/** The functions that take an indirect object: a handle, or for `exec` and `system` the program. */
export interface Print extends Node {
  kind: "print";
  name: "print" | "printf" | "say" | "exec" | "system";
  handle: Expr | undefined;
  args: Expr[];
}

/** `-f $x`. In `-f -w $x` the operand is another `FileTest`. */
export interface FileTest extends Node {
  kind: "fileTest";
  test: string;
  operand: Expr | undefined;
}

export interface Iteration extends Node {
  kind: "iteration";
  name: "map" | "grep";
  body: Block | Expr;
  args: Expr[];
}

/** `sort NAME LIST` has a `Reference` to the sub as its comparator. `a` and `b` are the current package's. */
export interface Sort extends Node {
  kind: "sort";
  comparator: Block | Expr | undefined;
  args: Expr[];
  a: GlobalSymbol;
  b: GlobalSymbol;
}

/** A literal `(?{ ... })` or `(??{ ... })`: `text` is all of it, as written. */
export interface PatternCode extends Node {
  kind: "patternCode";
  text: string;
  sub: Sub;
}

/**
 * String parts keep their backslashes for the regular expression parser; only an escaped delimiter loses its own.
 * `$x =~ EXPR` has that expression as its single part. `flags` are as written, without those of `use re`.
 */
export interface Pattern {
  parts: (Expr | PatternCode)[];
  flags: string;
  /** Under `use re 'eval'`, what code in an interpolated part can see. */
  visible?: VisibleName[];
}

/** No `target` means `$_`. `!~` is `!` around the operation. `once` marks `m?...?`. */
export interface Match extends Node {
  kind: "match";
  target: Expr | undefined;
  pattern: Pattern;
  once: boolean;
}

/** With `/e` the replacement is a `DoBlock`, inside one `EvalString` for each further `e`. */
export interface Substitution extends Node {
  kind: "substitution";
  target: Expr | undefined;
  pattern: Pattern;
  replacement: Expr;
}

/** Both lists are inclusive ranges of code points, flattened: `a-cx` is `[97, 99, 120, 120]`. */
export interface Transliteration extends Node {
  kind: "transliteration";
  target: Expr | undefined;
  from: number[];
  to: number[];
  flags: string;
}

export interface QuotedPattern extends Node {
  kind: "quotedPattern";
  pattern: Pattern;
}

export interface DoBlock extends Node {
  kind: "do";
  body: Block;
}
export interface EvalBlock extends Node {
  kind: "evalBlock";
  body: Block;
}

/** `bytes` marks `evalbytes`. */
export interface EvalString extends Node {
  kind: "evalString";
  code: Expr;
  visible: VisibleName[];
  bytes: boolean;
}

/** `require Foo::Bar` has the string `Foo/Bar.pm` as its operand, and is a `bareword` one. */
export interface Require extends Node {
  kind: "require";
  operand: Expr;
  bareword: boolean;
}

export interface Return extends Node {
  kind: "return";
  value: Expr | undefined;
}

export interface LoopControl extends Node {
  kind: "loopControl";
  name: "next" | "last" | "redo";
  label: string | Expr | undefined;
}

/** `goto &f` has a `Reference` to the sub as its target. */
export interface Goto extends Node {
  kind: "goto";
  target: string | Expr;
}

/**
 * What the parser needs done but Perl has no function for.
 * - `useVersion(version)`, `noVersion(version)`: `use v5.36`, with its effect on strictures and features.
 * - `unimplemented()`: the statement `...`.
 * - `safeDiamond()`: `<<>>`.
 * - `break()`, `continue()`: the ways out of `when`.
 * - `evalNumber(place)`: a literal that differs between the string `eval`s that share this code.
 */
export interface Intrinsic extends Node {
  kind: "intrinsic";
  name: "useVersion" | "noVersion" | "unimplemented" | "safeDiamond" | "break" | "continue" | "evalNumber";
  args: Expr[];
}
