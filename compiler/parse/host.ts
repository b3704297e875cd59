// Perl cannot be parsed without running it. This is everything the parser asks of, and hands to, the live interpreter.
import type { Hints } from "../../runtime/core/hints";
import type { WarningCategory } from "../../runtime/core/warning-categories";
import type { Rvalue, SubFacts } from "../../runtime/loader/facts";
import type { InheritedName } from "../../runtime/loader/steps";
import type { Expr, FormatLine, GlobalSymbol, Phase, Sigil, StringLiteral, Sub } from "../ast";

export type ConstantKind = "integer" | "float" | "binary" | "q" | "qr";

/** Names are fully qualified, and hold characters rather than UTF-8 bytes under `use utf8`. */
export interface ParseHost {
  /** The lexical state now. The object is replaced, never changed, so nodes may keep it. */
  readonly hints: Hints;
  setPackage(name: string, version: string | undefined): void;
  /** For `# line 1 "name"`. */
  setFile(name: string): void;
  /** Leaving a block restores the package and pragmas that held on entering it. */
  enterBlock(): void;
  leaveBlock(): void;
  /** For a string `eval`, which will be compiled with the `%^H` of this place. */
  keepHints(): void;

  /** Binds a glob, creating it if need be. `line` is for "used only once"; pass none where perl does not count the use. */
  symbol(name: string, sigil: Sigil, line?: number): GlobalSymbol;
  sub(name: string): SubFacts | undefined;
  /**
   * Asks less than `sub`, so that the parse still holds when modules load in another order. Given the shape of a
   * call's arguments, it may withhold a prototype that would change nothing.
   */
  prototypeOf(name: string, shape?: string): string | undefined;
  rvalue(name: string): Rvalue | undefined;
  hasPackage(name: string): boolean;
  hasGlob(name: string): boolean;
  /** What the `fields` pragma has declared for a class, if anything. */
  fieldsOf(className: string): string[] | undefined;
  hasHandle(name: string): boolean;
  /** Whether an import or `use vars` lets this variable pass `strict vars`. */
  isImported(name: string, sigil: Sigil): boolean;

  /** `sub name;` */
  declareSub(sub: Sub): void;
  defineSub(sub: Sub, endLine: number): void;
  defineFormat(name: string, sub: Sub, lines: FormatLine[]): void;
  /**
   * Runs a `BEGIN`, or queues another phase's block. `use` and `no` arrive as the `BEGIN` they stand for.
   * A failure throws the Perl exception, "BEGIN failed" included.
   */
  phaseBlock(phase: Phase, sub: Sub, endLine: number): void;
  /** `__DATA__` or `__END__`: `offset` is where the data starts in the source text. */
  dataSection(marker: "__DATA__" | "__END__", offset: number): void;
  /** After a `BEGIN`: the rest of the source as a newly added source filter rewrites it, or undefined if none was added. */
  filterSource(rest: () => string): string | undefined;
  /** Wraps a literal for `overload::constant`, or returns it as it is when no handler is in scope. */
  overloadConstant(kind: ConstantKind, literal: Expr, source: string, context?: "q" | "qq" | "s" | "tr"): Expr;
  /** Arithmetic on two such literals, which perl does at compile time. Undefined for any other operands. */
  foldConstants(operator: string, left: Expr, right: Expr): Expr | undefined;
  /** Gives the errors and warnings of a pattern that has no variables. An error throws the Perl exception. */
  checkPattern(source: StringLiteral, flags: string, line: number): void;
  /** The characters of `\N{name}`. */
  characterNamed(name: string): string | undefined;

  /** Warns if the category is on. `message` is complete, with its "at FILE line N." and newline. */
  warn(category: WarningCategory, message: string, onByDefault?: boolean): void;
}

export interface ParseInput {
  /** Bytes, one to a unit, unless `wide`. */
  text: string;
  wide: boolean;
  /** Decides the closing words of an error, and whether `__END__` opens `DATA`. */
  origin: "program" | "file" | "eval";
  /** The names around a string `eval`. A lexical's `Binding.id` is its index here. */
  inherited: InheritedName[];
  /** `-c`, which words its closing error differently. */
  checkOnly?: boolean;
  /** The number of the first line, if not 1. */
  firstLine?: number;
  /** Called the first time the code names an inherited lexical. */
  onInheritedUse?(index: number, line: number): void;
}

export interface ParseResult {
  /** The top level, with the role `file`. */
  main: Sub;
  /** Whether some `next`, `last` or `redo` without a label has no loop around it in its own sub. */
  hasStrayLoopControl: boolean;
}
