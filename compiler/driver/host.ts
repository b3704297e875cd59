// The parser's host: it turns what the parser finds into steps, and answers from the live interpreter.
import { isConstantSub } from "../ast/shapes";
import type { Entry } from "../../runtime/core/code";
import { compiling } from "../../runtime/core/compiling";
import { Hint, type Hints } from "../../runtime/core/hints";
import { perl } from "../../runtime/core/interpreter";
import { scopeMark, unwind } from "../../runtime/core/scope";
import type { WarningCategory } from "../../runtime/core/warning-categories";
import { isWarningOn } from "../../runtime/core/warnings";
import { isDebugging } from "../../runtime/host/debugger";
import { isFoldable } from "../../runtime/loader/constants";
import type { Rvalue, SubFacts } from "../../runtime/loader/facts";
import type { Source, Step, SubHeader } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { checkPattern } from "../../runtime/regex/compile";
import { characterNamed } from "../../runtime/text/names";
import { flaggedIf } from "../../runtime/values/text";
import type { Expr, FormatLine, GlobalSymbol, Phase, Sigil, StringLiteral, Sub } from "../ast";
import type { ConstantKind, ParseHost } from "../parse/host";
import { GeneratedCode, type UnitContext } from "./generated-code";
import type { Journal } from "./journal";
import { plainUse } from "./plain-use";
import { SymbolTable } from "./symbols";

const CONSTANT_HINTS: Record<ConstantKind, number> = {
  integer: Hint.newInteger,
  float: Hint.newFloat,
  binary: Hint.newBinary,
  q: Hint.newString,
  qr: Hint.newPattern,
};

interface OpenBlock {
  readonly outside: Hints;
  /** Whether the interpreter has been told of it, which only a block with a `BEGIN` needs. */
  entered: boolean;
}

export class LiveHost implements ParseHost {
  hints: Hints;
  private readonly blocks: OpenBlock[] = [];
  private readonly symbols: SymbolTable;
  /** Whose file and package the interpreter was last told of. */
  private announced: Hints | undefined = undefined;

  constructor(
    private readonly unit: Unit,
    private readonly journal: Journal,
    private readonly context: UnitContext,
  ) {
    this.symbols = new SymbolTable(unit, journal);
    const inPackage = opensWithPackage(unit.source) ? "main" : journal.ask("firstPackage");
    this.hints = { file: unit.file, package: inPackage, ...journal.ask("pragmas") };
  }

  setPackage(name: string, version: string | undefined): void {
    this.journal.perform(version === undefined ? ["package", name] : ["package", name, version]);
    this.hints = { ...this.hints, package: name };
  }

  setFile(file: string): void {
    this.hints = { ...this.hints, file };
  }

  enterBlock(): void {
    this.blocks.push({ outside: this.hints, entered: false });
  }

  leaveBlock(): void {
    const { outside, entered } = this.blocks.pop()!;
    const { file } = this.hints;
    this.hints = file === outside.file ? outside : { ...outside, file };
    if (!entered) return;
    this.journal.perform(["leave"]);
    this.announced = undefined;
    this.symbols.distrust();
  }

  keepHints(): void {
    const isObject = (value: unknown): boolean => typeof value === "string" && /=[A-Z]+\(0x/.test(value);
    if (Object.values(this.hints.hash ?? {}).some(isObject)) this.journal.perform(["keepHints"]);
  }

  symbol(name: string, sigil: Sigil, line?: number): GlobalSymbol {
    if (line === undefined || this.unit.source.origin !== "program") return this.symbols.bind(name, sigil, undefined);
    this.announce();
    return this.symbols.bind(name, sigil, line);
  }

  sub(name: string): SubFacts | undefined {
    return this.journal.ask("sub", name) ?? undefined;
  }

  prototypeOf(name: string, shape?: string): string | undefined {
    return this.journal.ask("prototype", shape === undefined ? name : `${name} ${shape}`) ?? undefined;
  }

  rvalue(name: string): Rvalue | undefined {
    return this.journal.ask("rvalue", name) ?? undefined;
  }

  hasPackage(name: string): boolean {
    return this.journal.ask("package", name);
  }

  hasGlob(name: string): boolean {
    return this.journal.ask("glob", name);
  }

  fieldsOf(className: string): string[] | undefined {
    return this.journal.ask("fields", className) ?? undefined;
  }

  hasHandle(name: string): boolean {
    return this.journal.ask("handle", name);
  }

  isImported(name: string, sigil: Sigil): boolean {
    return this.journal.ask("imported", sigil + name);
  }

  declareSub(sub: Sub): void {
    this.perform(["declare", { ...headerOf(sub, sub.line), empty: undefined }]);
  }

  defineSub(sub: Sub, endLine: number): void {
    this.perform(["sub", headerOf(sub, endLine), new GeneratedCode(sub, this.context)]);
  }

  defineFormat(name: string, sub: Sub, lines: FormatLine[]): void {
    this.perform(["format", { ...headerOf(sub, sub.line), name }, new GeneratedCode(sub, this.context, lines)]);
  }

  phaseBlock(phase: Phase, sub: Sub, endLine: number): void {
    const block = this.blocks.at(-1);
    if (phase === "BEGIN" && block && !block.entered) {
      block.entered = true;
      this.journal.perform(["enter"]);
    }
    const code = new GeneratedCode<Entry>(sub, this.context);
    if (phase === "BEGIN" && !isDebugging()) code.use = plainUse(sub, this.hints);
    this.perform(["phase", phase, headerOf(sub, endLine), code]);
    if (phase !== "BEGIN") return;
    this.symbols.distrust();
    this.hints = { file: this.hints.file, package: this.hints.package, ...this.journal.ask("pragmas") };
  }

  dataSection(marker: "__DATA__" | "__END__", offset: number): void {
    const { origin } = this.unit.source;
    if (origin === "eval" || (marker === "__END__" && origin !== "program")) return;
    this.perform(["data", `${marker === "__END__" ? "main" : this.hints.package}::DATA`, offset]);
  }

  filterSource(rest: () => string): string | undefined {
    return this.journal.ask("filtering") ? this.journal.ask("filtered", rest()) : undefined;
  }

  overloadConstant(kind: ConstantKind, literal: Expr, source: string, context?: string): Expr {
    if (!(this.hints.bits & CONSTANT_HINTS[kind]) || (literal.kind !== "number" && literal.kind !== "string"))
      return literal;
    const type = literal.kind === "number" ? "number" : literal.wide ? "characters" : "bytes";
    this.announce();
    const symbol = this.symbols.constant({ kind, source, value: String(literal.value), type, context });
    return { kind: "global", at: literal.at, sigil: "$", symbol };
  }

  foldConstants(operator: string, left: Expr, right: Expr): Expr | undefined {
    if (left.kind !== "global" || right.kind !== "global" || this.hints.bits & Hint.integer) return undefined;
    const symbol = isFoldable(operator) ? this.symbols.fold(operator, left.symbol, right.symbol) : undefined;
    return symbol && { ...left, symbol };
  }

  checkPattern({ value, wide }: StringLiteral, flags: string, line: number): void {
    checkPattern({ hints: this.hints, line }, flaggedIf(wide, value), flags);
  }

  characterNamed(name: string): string | undefined {
    return this.journal.remember(name, lookUpCharacter) ?? undefined;
  }

  warn(category: WarningCategory, message: string, onByDefault = false): void {
    // Where no pragma has spoken, `$^W` decides, and it may differ when the steps are replayed.
    const undecided = this.hints.warnings === undefined || perl.forcedWarnings !== undefined;
    if (undecided || isWarningOn(this.hints, category)) this.perform(["warn", category, message, onByDefault]);
  }

  /** Performs a step that depends on where in the source it is. */
  perform(step: Step): void {
    this.announce();
    this.journal.perform(step);
  }

  private announce(): void {
    const { file, package: inPackage } = this.hints;
    if (this.announced?.file === file && this.announced.package === inPackage) return;
    this.announced = this.hints;
    this.journal.perform(file === this.unit.file ? ["within", inPackage] : ["within", inPackage, file]);
  }
}

/** Looking a name up may import `charnames`, and no step would repeat that change to `%^H` in a replay. */
function lookUpCharacter(name: string): string | null {
  const mark = scopeMark();
  compiling().localize();
  const characters = characterNamed(name);
  unwind(mark);
  return characters ?? null;
}

const PREAMBLE =
  /(?:\s+|#.*|(?<=^|\n)=[a-z][^]*?\n=cut\b.*|(?:use|no|require)\s+(?:strict|warnings|utf8|v?5)\b[^;\n]*;)/y;

/** Code starts in the package of whatever loads it. Most modules leave it at once, and so parse alike from anywhere. */
function opensWithPackage({ text, origin }: Source): boolean {
  if (origin !== "file") return false;
  let at = (PREAMBLE.lastIndex = 0);
  while (PREAMBLE.test(text)) at = PREAMBLE.lastIndex;
  return /^package\s[^;{]*;/.test(text.slice(at, at + 200));
}

function headerOf(sub: Sub, line: number): SubHeader {
  const header: SubHeader = { name: sub.name, line, prototype: sub.prototype };
  if (sub.role === "named" && sub.body.end !== undefined) header.span = [sub.at, sub.body.end];
  if (sub.home) header.slot = sub.home.id;
  if (sub.attributes.length > 0) header.attributes = sub.attributes;
  if (isConstantSub(sub)) header.constant = true;
  if (sub.body.statements.length === 0) header.empty = true;
  if (sub.captures.size > 0) header.captures = Array.from(sub.captures, ({ id, sigil }) => [id, sigil]);
  return header;
}
