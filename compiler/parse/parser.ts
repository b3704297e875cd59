// The state of one parse, and how it reports faults. The grammar is in plain functions that take this.
import { located } from "../../runtime/core/errors";
import { type Feature, hasFeature } from "../../runtime/core/hints";
import type { WarningCategory } from "../../runtime/core/warning-categories";
import { firstMalformed, malformations } from "../../runtime/text/malformed";
import type { Bareword, Binding, Expr, LexicalSub } from "../ast";
import { Scopes } from "../resolve/scopes";
import { missingOperatorWarning } from "./checks/missing-operator";
import { CompileError, type Diagnostic } from "./errors";
import type { ParseHost, ParseInput } from "./host";
import { nearText, previousTokenStart, tokenEnd } from "./source/near";
import { Scanner } from "./source/scanner";

/** How deep blocks, brackets and prefix operators may nest. */
export const MAX_NESTING = 2000;
const MAX_ERRORS = 10;

export class Parser extends Scanner {
  readonly scopes: Scopes;
  readonly diagnostics: Diagnostic[] = [];
  /** Words that `strict subs` rejects at the end of the sub, unless a construct claims them first; with their lines. */
  strictBarewords = new Map<Bareword, number>();
  /** The first line on which the current sub calls each sub that had no prototype then. */
  uncheckedCalls = new Map<string, number>();
  /** Subs declared `:lvalue` whose bodies are still to come. */
  readonly lvalueStubs = new Set<string>();
  /** Where each lexical sub is declared. */
  readonly lexicalSubs = new Map<Binding, LexicalSub>();
  readonly prototypedSubs = new Set<string>();
  /** A term read ahead, as `$x` is in `print $x + 1` before it proves to be no handle. */
  pendingTerm: Expr | undefined;
  /** Loops open in the current sub. */
  loopDepth = 0;
  /** Whether the current sub, and whether any finished one, has a `next` with no loop around it. */
  straysFromSub = false;
  hasStrayLoopControl = false;
  /** Set where a `{` that starts a statement must be a hash, as the second is in `%{{ ... }}`. */
  hashAt = -1;
  /** The line that perl will give the statement: that of its first term, counting from the last `{` in it. */
  statementLine: number | undefined;
  /** A token that perl read in search of `else` or `continue`, whose line therefore went to the statement before. */
  private lookedAheadAt = -1;
  private depth = 0;

  constructor(input: ParseInput, host: ParseHost) {
    super(input, host);
    this.scopes = new Scopes(this);
  }

  has(feature: Feature): boolean {
    return hasFeature(this.host.hints, feature);
  }

  hinted(bits: number): boolean {
    return (this.host.hints.bits & bits) !== 0;
  }

  noteLookAhead(): void {
    this.lookedAheadAt = this.buffer.offset + this.spaceEnd(this.pos);
  }

  noteLine(): void {
    if (this.at !== this.lookedAheadAt) this.statementLine ??= this.line;
  }

  descend(): void {
    if (++this.depth > MAX_NESTING) this.failTooDeep();
  }

  ascend(): void {
    this.depth--;
  }

  failTooDeep(): never {
    this.fail("nesting", `Code is nested too deeply (the limit is ${MAX_NESTING} levels)`);
  }

  expect(token: string): void {
    if (!this.accept(token)) this.syntaxError(token === "}" || token === "]");
  }

  warn(category: WarningCategory, message: string, line = this.line): void {
    this.host.warn(category, this.placed(message, line));
  }

  warnByDefault(category: WarningCategory, message: string, line = this.line): void {
    this.host.warn(category, this.placed(message, line), true);
  }

  /** The indented line under a warning. */
  advise(category: WarningCategory, advice: string, onByDefault = false): void {
    this.host.warn(category, `\t(${advice})\n`, onByDefault);
  }

  /** Queues an error and parses on, as perl does. */
  error(code: string, message: string, line = this.line, at?: number): void {
    this.queue(code, message, line);
    if (at !== undefined) this.diagnostics.at(-1)!.at = at;
  }

  /** Queues an error that quotes the source up to the next token. */
  errorNear(code: string, message: string): void {
    const start = this.spaceEnd(this.pos);
    const end = tokenEnd(this, start);
    this.queue(code, message, this.buffer.lineAt(end), `, ${nearText(this, start, end)}`);
  }

  /** Queues an error that quotes the source up to the token just read. */
  errorAfter(code: string, message: string): void {
    this.queue(code, message, this.line, `, ${nearText(this, previousTokenStart(this, this.pos), this.pos)}`);
  }

  /** Queues an error about a call just read. perl looks a token further only if no parenthesis closed it. */
  errorAtCall(code: string, message: string): void {
    if (this.char(-1) === ")") this.errorAfter(code, message);
    else this.errorNear(code, message);
  }

  errorAtLineEnd(code: string, message: string): void {
    this.queue(code, message, this.line, ", at end of line");
  }

  errorQuoting(code: string, message: string, source: string): void {
    this.queue(code, message, this.line, `, near "${source}"`);
  }

  /** Queues an error in a literal, which perl places only by the kind of literal. */
  errorWithin(code: string, message: string, kind: "string" | "pattern"): void {
    this.queue(code, message, this.line, `, within ${kind}`);
  }

  /** Stops at once, with no closing words. */
  fail(code: string, message: string, line = this.line): never {
    this.record(code, message, line);
    this.abort("");
  }

  failMalformed(bytes: string): never {
    for (const fault of malformations(bytes, firstMalformed(bytes))) this.warnByDefault("utf8", fault);
    this.fail("malformed-utf8", "Malformed UTF-8 character (fatal)");
  }

  syntaxError(inBrackets = false): never {
    const warning = missingOperatorWarning(this);
    if (warning) this.host.warn("syntax", warning, true);
    if (inBrackets && this.peek() === "") {
      const message = "Missing right curly or square bracket";
      if (this.buffer.outer) this.errorWithin("unclosed-bracket", message, "string");
      else this.errorAtLineEnd("unclosed-bracket", message);
    }
    this.errorNear("syntax", "syntax error");
    this.abortCompilation();
  }

  abortCompilation(): never {
    const { file } = this.host.hints;
    if (this.input.origin !== "program") this.abort("");
    if (this.input.checkOnly) this.abort(`${file} had compilation errors.\n`);
    this.abort(`Execution of ${file} aborted due to compilation errors.\n`);
  }

  private abort(closing: string): never {
    throw new CompileError(this.diagnostics.map(({ message }) => message).join("") + closing, this.diagnostics);
  }

  private queue(code: string, message: string, line: number, ending?: string): void {
    this.record(code, message, line, ending);
    if (this.diagnostics.length >= MAX_ERRORS) this.abort(`${this.host.hints.file} has too many errors.\n`);
  }

  private record(code: string, message: string, line: number, ending?: string): void {
    const { file } = this.host.hints;
    const complete = ending ? `${message} at ${file} line ${line}${ending}\n` : this.placed(message, line);
    this.diagnostics.push({ code, message: complete, file, line, at: this.at });
  }

  /** Only a string `eval` names the handle last read, since what a file says may be kept for later runs. */
  private placed(message: string, line: number): string {
    const { hints } = this.host;
    return this.input.origin === "eval"
      ? located({ hints, line }, message)
      : `${message} at ${hints.file} line ${line}.\n`;
  }
}
