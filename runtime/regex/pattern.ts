// A parsed pattern, which compiles itself on first use: once for each kind of subject.
import type { Code } from "../core/code";
import { isUtf8Locale } from "../core/locale";
import type { Site } from "../core/site";
import { alarmState } from "../host/signals";
import type { Scalar } from "../values/scalar";
import { charsOf, flaggedIf, hasStandIns } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { admits } from "./analysis/first-characters";
import { compileProgram } from "./backtrack/compile";
import type { Program } from "./backtrack/program";
import { backtrack } from "./backtrack/search";
import { type Groups, type Match, UNKNOWN } from "./match";
import { runsNatively } from "./native/eligibility";
import { NativeEngine } from "./native/engine";
import { SubjectKind } from "./sets/char-set";
import { specialize } from "./syntax/specialize";
import { type Node, type Syntax, forEachNode } from "./syntax/tree";

const LONG_SUBJECT = 200;

/** The compiled forms for one kind of subject. */
class Variant {
  readonly native: NativeEngine | undefined;
  readonly mayRunLong: boolean;
  private compiled: Program | undefined = undefined;

  constructor(
    private readonly syntax: Syntax,
    private readonly subject: SubjectKind,
  ) {
    const root = specialize(syntax.root, subject);
    let openLoops = 0;
    forEachNode(root, (node) => node.kind === "repeat" && node.max === Infinity && openLoops++);
    this.mayRunLong = openLoops > 2;
    this.native = runsNatively(root) ? nativeEngine(root, syntax.groupCount, subject === SubjectKind.wide) : undefined;
  }

  /** A RegExp knows no code point beyond Unicode, and no alarm can interrupt it. */
  suitsNative(subject: PerlString): boolean {
    if (typeof subject !== "string" && hasStandIns(subject)) return false;
    return !this.mayRunLong || charsOf(subject).length < LONG_SUBJECT || alarmState().left === 0;
  }

  get program(): Program {
    return (this.compiled ??= compileProgram(
      specialize(this.syntax.root, this.subject),
      this.syntax.groupCount,
      this.subject,
    ));
  }
}

/** V8 throws a RangeError when its backtracking stack is full, and a SyntaxError for a pattern too large. */
const isNativeLimit = (thrown: unknown): boolean => thrown instanceof RangeError || thrown instanceof SyntaxError;

function nativeEngine(root: Node, groupCount: number, wide: boolean): NativeEngine | undefined {
  try {
    return new NativeEngine(root, groupCount, wide);
  } catch (thrown) {
    if (isNativeLimit(thrown)) return undefined;
    throw thrown;
  }
}

function kindOf(subject: PerlString): SubjectKind {
  if (typeof subject === "string") return SubjectKind.bytes;
  return subject.wide ? SubjectKind.wide : SubjectKind.narrow;
}

const SUBJECT_KINDS = 3;
const NO_BLOCKS: readonly Code[] = [];

export class Pattern {
  readonly groupCount: number;
  /** Matching needs the subject's variable, for `\G` or for code blocks. */
  readonly needsVariable: boolean;
  readonly hasCode: boolean;
  /** Once it is known to suit every string of bytes. */
  private nativeForBytes: NativeEngine | undefined = undefined;
  private firstBytes: Uint8Array | undefined = undefined;
  /** Where `split` remembers the text of a plain literal, or null for any other pattern. */
  literal: string | null | undefined = undefined;

  /** `modifiers` holds the letters of `pmsixxn` that are on, and `blocks` the sub of each code block. */
  constructor(
    readonly source: PerlString,
    readonly modifiers: string,
    readonly syntax: Syntax,
    readonly blocks: readonly Code[] = NO_BLOCKS,
    private readonly variants: (Variant | undefined)[] = [undefined, undefined, undefined],
  ) {
    this.groupCount = syntax.groupCount;
    this.hasCode = syntax.codeBlocks.length > 0;
    this.needsVariable = syntax.usesPosition || this.hasCode;
  }

  withBlocks(blocks: readonly Code[]): Pattern {
    return new Pattern(this.source, this.modifiers, this.syntax, blocks, this.variants);
  }

  get preserves(): boolean {
    return this.syntax.preserves || this.modifiers.startsWith("p");
  }

  /** The same pattern under `/p`. */
  preserving(): Pattern {
    return this.preserves
      ? this
      : new Pattern(this.source, `p${this.modifiers}`, this.syntax, this.blocks, this.variants);
  }

  /** As `re::regexp_pattern` gives them. */
  get flags(): string {
    return (this.syntax.rules === "d" ? "" : this.syntax.rules) + this.modifiers;
  }

  /** What precedes the source in `text`. */
  get prefix(): string {
    const everyFlagGiven = this.modifiers.endsWith("msixxn") && this.syntax.rules !== "d";
    return `(?${everyFlagGiven ? "" : "^"}${this.flags}:`;
  }

  /** How a `qr//` reads as a string. */
  get text(): PerlString {
    const { source, syntax } = this;
    const chars = `${this.prefix}${charsOf(source)}${syntax.endsInComment ? "\n" : ""})`;
    return flaggedIf(typeof source !== "string" || syntax.hasWideLiteral, chars);
  }

  variant(subject: SubjectKind): Variant {
    const index = this.syntax.usesLocale && isUtf8Locale() ? SUBJECT_KINDS + subject : subject;
    return this.variants[index] ?? this.addVariant(index, subject);
  }

  private addVariant(index: number, subject: SubjectKind): Variant {
    const variant = (this.variants[index] = new Variant(this.syntax, subject));
    if (subject !== SubjectKind.bytes || this.syntax.usesLocale) return variant;
    this.firstBytes = variant.native?.first;
    if (!variant.mayRunLong) this.nativeForBytes = variant.native;
    return variant;
  }

  /** A quick refusal by an anchored pattern. */
  cannotStart(subject: Value, at: number): boolean {
    return this.firstBytes !== undefined && typeof subject === "string" && !admits(this.firstBytes, subject, at);
  }

  /** Finds the first match from the offset `from`. `position` is where `\G` is; `nonEmpty` wants an end after `from`. */
  search(
    site: Site,
    subject: PerlString,
    from: number,
    position: number,
    nonEmpty: boolean,
    variable?: Scalar,
  ): Match | undefined {
    const native = (typeof subject === "string" ? this.nativeForBytes : undefined) ?? this.nativeFor(subject);
    if (native !== undefined) {
      try {
        return native.search(this, subject, charsOf(subject), native.sticky ? position : from, nonEmpty);
      } catch (thrown) {
        if (!isNativeLimit(thrown)) throw thrown;
      }
    }
    return backtrack(site, this, this.variant(kindOf(subject)).program, subject, from, position, nonEmpty, variable);
  }

  private nativeFor(subject: PerlString): NativeEngine | undefined {
    const variant = this.variant(kindOf(subject));
    return variant.suitsNative(subject) ? variant.native : undefined;
  }

  /** Runs one of the native engine's operations on a whole subject. Undefined if that engine cannot do it. */
  natively<T>(subject: PerlString, operation: (native: NativeEngine) => T): T | undefined {
    const native = this.nativeFor(subject);
    if (native === undefined) return undefined;
    try {
      return operation(native);
    } catch (thrown) {
      if (isNativeLimit(thrown)) return undefined;
      throw thrown;
    }
  }

  /** Repeats a native match on the backtracking engine, which knows more about its groups. */
  retrace({ subject, origin, knownStart, end }: Match): Groups {
    const from = knownStart === UNKNOWN || charsOf(this.source).includes("\\K") ? origin : knownStart;
    const { program } = this.variant(kindOf(subject));
    return backtrack(undefined, this, program, subject, from, from, end > from)!.groups;
  }
}
