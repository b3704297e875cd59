// Builds the pattern of one operator from its parts, recompiling only when the text changes.
import type { Code } from "../core/code";
import { die, raise } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { isOverloaded, overloadedBinary, overloadedUnary, overloadMethod } from "../operators/overload";
import { stringify } from "../values/convert";
import { Referent } from "../values/referent";
import { charsOf, flaggedIf, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { lastSuccessfulPattern } from "./backtrack/calls";
import { compilePattern, reportCompilation } from "./compile";
import { effectiveFlags } from "./flags";
import type { Pattern } from "./pattern";
import { Regexp } from "./regexp";
import type { CodeBlock } from "./syntax/tree";

/** A code block written in the program. */
class EmbeddedCode {
  constructor(
    readonly text: PerlString,
    readonly code: Code,
  ) {}
}

export const embeddedCode = (text: PerlString, code: Code): EmbeddedCode => new EmbeddedCode(text, code);

/** An array's elements stay apart, so that a `qr//` among them keeps its code. */
type Part = Value | EmbeddedCode | Value[];

/** A string `eval` in the scope of the operator, which `use re 'eval'` provides. */
type Evaluate = (source: PerlString) => Value;

/** The scope in which the text that a `(??{ })` block returns may have code of its own. */
const scopes = new WeakMap<Code, Evaluate>();

const latestPostponed = new WeakMap<CodeBlock, Pattern>();

/** Follows `qr` and `""` overloading to a `Regexp`, a string, or a reference that has neither. */
function unwrap(site: Site, value: Value): Value {
  if (!(value instanceof Referent) || value.blessed === undefined) return value;
  const quoted = overloadMethod(value, "qr") && overloadedUnary("qr", value, site);
  if (quoted) return quoted.value instanceof Regexp ? quoted.value : die(site, "Overloaded qr did not return a REGEXP");
  const text = overloadMethod(value, '""') && overloadedUnary('""', value, site);
  return text && text.value !== value ? unwrap(site, text.value) : value;
}

/** The text of a pattern as it is put together, and the code blocks within it. */
class Assembly {
  chars = "";
  flagged = false;
  readonly codes = new Map<number, Code>();
  readonly lengths = new Map<number, number>();
  /** What overloaded concatenation has made of the parts so far. */
  private object: Value = undefined;

  constructor(private readonly site: Site) {}

  add(part: Part, operand: number): void {
    if (Array.isArray(part)) {
      part.forEach((item, index) => {
        if (index > 0) this.add(perl.main.glob('"').scalar.get(), -1);
        this.add(item, -1);
      });
    } else if (part instanceof EmbeddedCode) {
      if (this.concatenated(part.text)) return;
      this.addCode(this.chars.length, charsOf(part.text).length, part.code);
      this.append(part.text);
    } else if (typeof part === "string" && this.object === undefined) this.chars += part;
    else {
      const value = part instanceof Referent && overloadMethod(part, "qr") ? unwrap(this.site, part) : part;
      if (!this.concatenated(value)) this.addValue(unwrap(this.site, value), operand);
    }
  }

  private concatenated(value: Value): boolean {
    const { object, site } = this;
    if (object === undefined && !(value instanceof Referent && overloadMethod(value, "."))) return false;
    const outcome = overloadedBinary(".", object ?? flaggedIf(this.flagged, this.chars), value, site);
    this.object = undefined;
    if (!outcome) {
      this.addValue(unwrap(site, object ?? ""), -1);
      return false;
    }
    this.chars = "";
    this.codes.clear();
    this.lengths.clear();
    if (outcome.value instanceof Referent) this.object = outcome.value;
    else this.append(stringify(outcome.value));
    return true;
  }

  private addValue(value: Value, operand: number): void {
    if (!(value instanceof Regexp)) return this.append(stringify(value, this.site, operand));
    const { syntax, prefix, blocks, text } = value.pattern;
    syntax.codeBlocks.forEach((block, index) =>
      this.addCode(this.chars.length + prefix.length + block.offset, block.text.length, blocks[index]),
    );
    this.append(text);
  }

  private addCode(offset: number, length: number, code: Code): void {
    this.codes.set(offset, code);
    this.lengths.set(offset, length);
  }

  private append(text: PerlString): void {
    this.chars += charsOf(text);
    this.flagged ||= typeof text !== "string";
  }

  finish(): PerlString {
    if (this.object !== undefined) this.addValue(unwrap(this.site, this.object), -1);
    return flaggedIf(this.flagged, this.chars);
  }
}

function compileBlock(site: Site, source: PerlString, evaluate: Evaluate): Code {
  const error = perl.error.scalar;
  const earlier = error.get();
  const regexp = evaluate(source) ?? raise(site, error.get());
  error.set(earlier);
  return (regexp as Regexp).pattern.blocks[0];
}

/** Gives each code block its sub, compiling those that arrived as plain text. */
function bindCode(site: Site, pattern: Pattern, known?: ReadonlyMap<number, Code>, evaluate?: Evaluate): Pattern {
  const { source, syntax } = pattern;
  if (syntax.codeBlocks.length === 0) return pattern;
  const blocks = syntax.codeBlocks.map(({ offset, text }) => {
    let code = known?.get(offset);
    if (!code) {
      if (!evaluate) die(site, `Eval-group not allowed at runtime, use re 'eval' in regex m/${charsOf(source)}/`);
      code = compileBlock(site, flaggedIf(typeof source !== "string", `qr\x01${text}\x01`), evaluate);
    }
    if (evaluate && !scopes.has(code)) scopes.set(code, evaluate);
    return code;
  });
  return pattern.withBlocks(blocks);
}

/** The pattern for the value of the `(??{ })` block at `index` in `outer`. */
export function postponedPattern(site: Site, result: Value, outer: Pattern, index: number): Pattern {
  const value = unwrap(site, result);
  if (value instanceof Regexp) return value.pattern;
  const block = outer.syntax.codeBlocks[index];
  const source = stringify(value, site, -1);
  let pattern = latestPostponed.get(block);
  if (!pattern || !isSame(source, pattern.source)) {
    latestPostponed.set(block, (pattern = compilePattern(site, source, block.flags)));
    reportCompilation(site, pattern);
  }
  return bindCode(site, pattern, undefined, scopes.get(outer.blocks[index]));
}

const isSame = (a: PerlString, b: PerlString | undefined): boolean =>
  a === b || (typeof a === "object" && typeof b === "object" && a.chars === b.chars);

/** It gives the same text each time, and no warning. */
const isInert = (part: Part): boolean =>
  typeof part === "string" ||
  typeof part === "number" ||
  part instanceof Text ||
  (part instanceof Regexp && !isOverloaded(part.blessed!));

export class PatternSite {
  /** The latest pattern, which a literal or `/o` uses from then on. */
  pattern: Pattern | undefined = undefined;
  private readonly preserves: boolean;
  private flags: string | undefined = undefined;
  private source: PerlString | undefined = undefined;
  private compiled: Pattern | undefined = undefined;
  private parts: Part[] | undefined = undefined;

  /** In `m` and `s`, an empty pattern means the last one that matched. A literal has already given its warnings. */
  constructor(
    private readonly site: Site,
    private readonly written: string,
    private readonly operator: "match" | "other",
    private readonly literal: boolean,
  ) {
    this.preserves = operator === "match" && written.includes("p");
  }

  /** For a pattern of one part. */
  of(part: Value, evaluate?: Evaluate): Pattern {
    const value = typeof part === "string" ? part : unwrap(this.site, part);
    if (value instanceof Regexp) return (this.pattern = this.preserves ? value.pattern.preserving() : value.pattern);
    return this.compile(stringify(value, this.site, 0), undefined, evaluate);
  }

  joining(parts: Part[], evaluate?: Evaluate): Pattern {
    if (this.hasParts(parts)) return this.pattern!;
    const [first] = parts;
    if (parts.length === 1 && Array.isArray(first) && first.length === 1) return this.of(first[0], evaluate);
    const assembly = new Assembly(this.site);
    for (let i = 0; i < parts.length; i++) assembly.add(parts[i], i);
    const pattern = this.compile(assembly.finish(), assembly, evaluate);
    if (pattern.blocks.length === 0 && assembly.chars !== "") this.parts = parts;
    return pattern;
  }

  /** Whether the parts are those of last time, which spares building and comparing a long text. */
  private hasParts(parts: Part[]): boolean {
    const last = this.parts;
    let same = last !== undefined;
    for (let i = 0; same && i < parts.length; i++) same = parts[i] === last![i] && isInert(parts[i]);
    if (!same) this.parts = undefined;
    return same;
  }

  /** For `split EXPR`, where a single space is no pattern but asks for words. */
  separator(part: Value): Pattern | undefined {
    if (part === " ") return undefined;
    const pattern = this.of(part);
    return !(part instanceof Regexp) && charsOf(pattern.source) === " " ? undefined : pattern;
  }

  private compile(built: PerlString, assembly: Assembly | undefined, evaluate: Evaluate | undefined): Pattern {
    const { site, source: previous } = this;
    const source = previous === "" && this.written.includes("o") ? previous : built;
    if (!isSame(source, previous) || this.compiled!.syntax.codeBlocks.length > 0) {
      this.flags ??= effectiveFlags(site.hints, this.written);
      this.compiled = compilePattern(site, source, this.flags, assembly?.lengths);
      this.source = source;
      if (!this.literal) reportCompilation(site, this.compiled);
    }
    if (this.operator === "match" && charsOf(source) === "") return lastSuccessfulPattern(site) ?? this.compiled!;
    return (this.pattern = bindCode(site, this.compiled!, assembly?.codes, evaluate));
  }
}

export const patternSite = (...settings: ConstructorParameters<typeof PatternSite>): PatternSite =>
  new PatternSite(...settings);
