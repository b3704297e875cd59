// The state of one parse: the position in the source, the modifiers in force, and what has been declared so far.
import { type CharSet, MAX_BYTE } from "../sets/char-set";
import type { CodeBlock, Modifiers, Node, PatternWarning, Rules } from "./tree";

/** A fault in a pattern, with perl's message less its location. */
export class PatternError {
  constructor(readonly message: string) {}
}

/** What a pattern needs from the program around it. */
export interface PatternEnvironment {
  /** `use re 'strict'`. */
  readonly strict: boolean;
  /** The characters of `\N{name}`. */
  characterName(name: string): number[] | undefined;
  property(name: string, caseless: boolean): CharSet | undefined;
  /** The length of the `(?{...})` at `offset`, if the Perl parser has already read it. */
  codeLength(offset: number): number | undefined;
}

const PATTERN_SPACE = "\t\n\v\f\r \x85\u200e\u200f\u2028\u2029";
const LONGEST_QUOTED_PATTERN = 127;

export const isDigit = (char: string): boolean => char >= "0" && char <= "9";
const isPatternSpace = (char: string): boolean => char !== "" && PATTERN_SPACE.includes(char);

export const marked = (message: string, source: string, at: number): string =>
  `${message} in regex; marked by <-- HERE in m/${source.slice(0, at)} <-- HERE ${source.slice(at)}/`;

export class Scanner {
  index = 0;
  /** Groups opened so far; branch reset winds it back. */
  groupCount = 0;
  readonly names = new Map<string, number[]>();
  readonly codeBlocks: CodeBlock[] = [];
  readonly warnings: PatternWarning[] = [];
  /** Checks of references, which may point forward. */
  readonly finalChecks: ((root: Node) => void)[] = [];
  strict: boolean;
  depth = 0;
  lookDepth = 0;
  /** How far a warning about a near miss of a POSIX class has already covered. */
  explainedTo = 0;
  needsUnicode = false;
  /** Something was read under `/d` whose meaning Unicode rules would change. */
  dependsOnRules = false;
  hasWideLiteral = false;
  endsInComment = false;
  usesPosition = false;
  preserves = false;
  usesLocale: boolean;

  constructor(
    readonly source: string,
    public modifiers: Modifiers,
    readonly environment: PatternEnvironment,
  ) {
    this.strict = environment.strict;
    this.usesLocale = modifiers.rules === "l";
  }

  get atEnd(): boolean {
    return this.index >= this.source.length;
  }

  /** The rules by which text read here is folded, under `/i`. */
  get folding(): Rules | undefined {
    return this.modifiers.caseless ? this.modifiers.rules : undefined;
  }

  peek(): string {
    return this.source.charAt(this.index);
  }

  /** Takes one character, or "" at the end. */
  next(): string {
    if (this.atEnd) return "";
    const char = String.fromCodePoint(this.source.codePointAt(this.index)!);
    this.index += char.length;
    return char;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.index);
  }

  eat(text: string): boolean {
    if (!this.sees(text)) return false;
    this.index += text.length;
    return true;
  }

  /** Looks for a sticky expression here without taking it. */
  look(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.index;
    return sticky.exec(this.source);
  }

  take(sticky: RegExp): string {
    const text = this.look(sticky)?.[0] ?? "";
    this.index += text.length;
    return text;
  }

  skipBlanks(): void {
    this.take(/[ \t]*/y);
  }

  /** Skips `(?#...)`, and under `/x` white space and comments. */
  skipIgnored(): void {
    const extended = this.modifiers.extended > 0;
    for (;;) {
      if (this.sees("(?#")) {
        const close = this.source.indexOf(")", this.index);
        if (close < 0) this.failWhole("Sequence (?#... not terminated");
        this.index = close + 1;
      } else if (extended && isPatternSpace(this.peek())) this.index++;
      else if (extended && this.peek() === "#") this.endsInComment = !this.take(/[^\n]*\n?/y).endsWith("\n");
      else return;
    }
  }

  noteRules(escape: string): void {
    if (!this.needsUnicode && this.modifiers.rules === "d" && "wWsSbB".includes(escape)) this.dependsOnRules = true;
  }

  noteCharacter(code: number): number {
    if (code > MAX_BYTE) this.needsUnicode = true;
    return code;
  }

  fail(message: string, at = this.index): never {
    throw new PatternError(marked(message, this.source, at));
  }

  failWhole(message: string): never {
    const { source } = this;
    const shown =
      source.length > LONGEST_QUOTED_PATTERN ? `${source.slice(0, LONGEST_QUOTED_PATTERN - 10)}...` : source;
    throw new PatternError(`${message} in regex m/${shown}/`);
  }

  warn(message: string, at = this.index, category = "regexp", byDefault = this.strict): void {
    this.warnings.push({ category, message: marked(message, this.source, at), byDefault });
  }

  /** What `use re 'strict'` and `(?[ ])` turn from a warning into an error. */
  complain(message: string, leniency = ""): void {
    if (this.strict) this.fail(message);
    this.warn(message + leniency);
  }
}
