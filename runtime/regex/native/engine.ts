// Matching with a JavaScript RegExp. It only tests for a match until a program is seen to read the groups.
import type { PerlString } from "../../values/value";
import { groupMargins, leadingAnchors, openingRun, requiredText } from "../analysis/anchoring";
import { ANYTHING, admits, firstCharacters, maskOf, tableOf } from "../analysis/first-characters";
import { widthOf } from "../analysis/width";
import { Match, UNKNOWN } from "../match";
import type { Pattern } from "../pattern";
import type { Node } from "../syntax/tree";
import { nextOffset } from "../units";
import { capturesAgree } from "./eligibility";
import { type Run, matchRuns, runsOf } from "./runs";
import { type Translation, setSource, translate } from "./translate";

/** From this length it pays to look for a required literal first. A pattern that opens with a run always does. */
const LONG_SUBJECT = 2000;

/** V8 would otherwise find an empty match between the halves of a surrogate pair. */
const WHOLE_CHARACTER = "(?:^|(?<=[^]))";

export class NativeEngine {
  /** Anchored at `\G`. */
  readonly sticky: boolean;
  readonly hasExactGroups: boolean;
  private readonly translation: Translation;
  readonly regexp: RegExp;
  private nonEmptyRegexp: RegExp | undefined = undefined;
  private readonly anchored: boolean;
  readonly canBeEmpty: boolean;
  /** For an anchored pattern, the characters with which a match can begin. */
  readonly first: Uint8Array | undefined;
  private readonly required: string;
  /** The length in units of every match, or `UNKNOWN`. */
  private readonly width: number;
  /** Present if the ends of a match tell where its groups are. */
  readonly margins: readonly number[] | undefined;
  private readonly runs: readonly Run[] | undefined;
  private wantsGroups: boolean;
  /** The members of the run that opens the pattern. If it fails at the start of such a run, it fails all through it. */
  private readonly run: Uint8Array | undefined;
  private midRunRegexp: RegExp | undefined = undefined;
  /** JavaScript's own `replace` and `split` would find the same matches as a loop of searches. */
  readonly repeatsNatively: boolean;

  constructor(
    root: Node,
    groupCount: number,
    private readonly wide: boolean,
  ) {
    this.translation = translate(root);
    this.sticky = leadingAnchors(root, "position") !== undefined;
    this.anchored = this.sticky || leadingAnchors(root, "start") !== undefined;
    const { min, max } = widthOf(root);
    const run = wide ? undefined : openingRun(root);
    const guard = run ? `(?<!${setSource(run)})` : wide && min === 0 ? WHOLE_CHARACTER : "";
    this.run = run && tableOf(maskOf(run));
    this.regexp = this.build(guard + this.translation.source, this.sticky);
    this.hasExactGroups = groupCount === 0 || capturesAgree(root);
    this.first = this.anchored ? tableOf(firstCharacters(root, ANYTHING)) : undefined;
    this.required = this.anchored || root.kind === "text" ? "" : requiredText(root);
    const { keeps } = this.translation;
    this.canBeEmpty = min === 0 || keeps;
    this.width = min === max && !wide ? min : UNKNOWN;
    this.margins = wide || keeps ? undefined : groupMargins(root, groupCount);
    this.runs = this.anchored && this.margins ? runsOf(root) : undefined;
    this.wantsGroups = keeps;
    this.repeatsNatively = !this.canBeEmpty && !this.sticky && !run;
  }

  private build(source: string, sticky: boolean): RegExp {
    return new RegExp(source, (sticky ? "y" : "g") + (this.wide ? "u" : ""));
  }

  /** With `nonEmpty`, the match must end after `from`. */
  search(pattern: Pattern, subject: PerlString, chars: string, from: number, nonEmpty: boolean): Match | undefined {
    if (nonEmpty && this.canBeEmpty) return this.searchNonEmpty(pattern, subject, chars, from);
    if (this.first === undefined ? this.lacksRequired(chars, from) : !admits(this.first, chars, from)) return undefined;
    let found: RegExpExecArray | null = null;
    let end: number;
    if (this.runs !== undefined) end = from === 0 || this.sticky ? matchRuns(this.runs, chars, from) : -1;
    else {
      const regexp = this.regexpFrom(chars, from);
      end = (this.wantsGroups ? (found = regexp.exec(chars)) !== null : regexp.test(chars)) ? regexp.lastIndex : -1;
    }
    if (end < 0) return undefined;
    const start = this.anchored ? from : this.width === UNKNOWN ? UNKNOWN : end - this.width;
    const match = new Match(pattern, subject, this, from, start, end);
    return found === null ? match : this.fill(match, found);
  }

  private lacksRequired(chars: string, from: number): boolean {
    return (this.run !== undefined || chars.length - from > LONG_SUBJECT) && !chars.includes(this.required, from);
  }

  private regexpFrom(chars: string, from: number): RegExp {
    const midRun = this.run !== undefined && from > 0 && admits(this.run, chars, from - 1);
    const regexp = midRun ? (this.midRunRegexp ??= this.build(this.translation.source, false)) : this.regexp;
    regexp.lastIndex = from;
    return regexp;
  }

  /** For a pattern that `repeatsNatively` and matches. Also gives the offset of the last match. */
  replaceAll(chars: string, replacement: string): [result: string, last: number] {
    const result = chars.replace(
      this.regexp,
      replacement.includes("$") ? replacement.split("$").join("$$") : replacement,
    );
    const last = RegExp.leftContext.length;
    // The result is a rope with two nodes for each match, which searching it frees while they are still young.
    if (result.length > LONG_SUBJECT) result.includes("\0", result.length - 1);
    return [result, last];
  }

  /** Every match of a pattern that `repeatsNatively` and matches. Also gives the offset of the last. */
  all(chars: string): [matches: string[], last: number] {
    return [chars.match(this.regexp)!, RegExp.leftContext.length];
  }

  count(chars: string): number {
    let count = 0;
    for (const regexp = this.regexpFrom(chars, 0); regexp.test(chars);) count++;
    return count;
  }

  /** The fields between the matches, if JavaScript can find them: it would put every group among them. */
  split(chars: string): string[] | undefined {
    return this.repeatsNatively && this.translation.groupCount === 0 ? chars.split(this.regexp) : undefined;
  }

  private searchNonEmpty(pattern: Pattern, subject: PerlString, chars: string, from: number): Match | undefined {
    if (from >= chars.length) return undefined;
    // JavaScript's `?` backtracks until its body consumes something.
    const regexp = (this.nonEmptyRegexp ??= this.build(`(?:${this.translation.source})?`, true));
    regexp.lastIndex = from;
    const found = regexp.exec(chars)!;
    if (regexp.lastIndex > from) return this.fill(new Match(pattern, subject, this, from, 0, regexp.lastIndex), found);
    return this.anchored ? undefined : this.search(pattern, subject, chars, nextOffset(chars, from), false);
  }

  /** Repeats a search that only tested, to learn its start and groups. */
  complete(match: Match): void {
    this.wantsGroups = true;
    this.fill(match, this.regexpFrom(match.chars, match.origin).exec(match.chars)!);
  }

  private fill(match: Match, found: RegExpExecArray): Match {
    const { groupNumbers, keeps } = this.translation;
    match.knownStart = keeps ? found.index + found[1].length : found.index;
    if (this.hasExactGroups) match.strings = groupNumbers ? groupNumbers.map((number) => found[number]) : found;
    return match;
  }
}
