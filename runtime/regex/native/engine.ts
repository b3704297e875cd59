// Matching with a JavaScript RegExp. It only tests for a match until a program is seen to read the groups.
import type { PerlString } from "../../values/value";
import { groupMargins, leadingAnchors, requiredText } from "../analysis/anchoring";
import { ANYTHING, admits, firstCharacters, tableOf } from "../analysis/first-characters";
import { widthOf } from "../analysis/width";
import { Match, UNKNOWN } from "../match";
import type { Pattern } from "../pattern";
import type { Node } from "../syntax/tree";
import { nextOffset } from "../units";
import { capturesAgree } from "./eligibility";
import { type Translation, translate } from "./translate";

/** From this length it pays to look for a required literal first: `/.*x/` fails in quadratic time otherwise. */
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
  private readonly first: Uint8Array | undefined;
  private readonly required: string;
  /** The length in units of every match, or `UNKNOWN`. */
  private readonly width: number;
  /** Present if the ends of a match tell where its groups are. */
  readonly margins: readonly number[] | undefined;
  private wantsGroups: boolean;

  constructor(
    root: Node,
    groupCount: number,
    private readonly wide: boolean,
  ) {
    this.translation = translate(root);
    this.sticky = leadingAnchors(root, "position") !== undefined;
    this.anchored = this.sticky || leadingAnchors(root, "start") !== undefined;
    const { min, max } = widthOf(root);
    this.regexp = this.build((wide && min === 0 ? WHOLE_CHARACTER : "") + this.translation.source, this.sticky);
    this.hasExactGroups = groupCount === 0 || capturesAgree(root);
    this.first = this.anchored ? tableOf(firstCharacters(root, ANYTHING)) : undefined;
    this.required = this.anchored || root.kind === "text" ? "" : requiredText(root);
    const { keeps } = this.translation;
    this.canBeEmpty = min === 0 || keeps;
    this.width = min === max && !wide ? min : UNKNOWN;
    this.margins = wide || keeps ? undefined : groupMargins(root, groupCount);
    this.wantsGroups = keeps;
  }

  private build(source: string, sticky: boolean): RegExp {
    return new RegExp(source, (sticky ? "y" : "g") + (this.wide ? "u" : ""));
  }

  /** With `nonEmpty`, the match must end after `from`. */
  search(pattern: Pattern, subject: PerlString, chars: string, from: number, nonEmpty: boolean): Match | undefined {
    if (nonEmpty && this.canBeEmpty) return this.searchNonEmpty(pattern, subject, chars, from);
    if (this.first !== undefined) {
      if (!admits(this.first, chars, from)) return undefined;
    } else if (chars.length - from > LONG_SUBJECT && !chars.includes(this.required, from)) return undefined;
    const { regexp } = this;
    regexp.lastIndex = from;
    if (this.wantsGroups) {
      const found = regexp.exec(chars);
      return found === null
        ? undefined
        : this.fill(new Match(pattern, subject, this, from, 0, regexp.lastIndex), found);
    }
    if (!regexp.test(chars)) return undefined;
    const end = regexp.lastIndex;
    const start = this.anchored ? from : this.width === UNKNOWN ? UNKNOWN : end - this.width;
    return new Match(pattern, subject, this, from, start, end);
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
    this.regexp.lastIndex = match.origin;
    this.fill(match, this.regexp.exec(match.chars)!);
  }

  private fill(match: Match, found: RegExpExecArray): Match {
    const { groupNumbers, keeps } = this.translation;
    match.knownStart = keeps ? found.index + found[1].length : found.index;
    if (this.hasExactGroups) match.strings = groupNumbers ? groupNumbers.map((number) => found[number]) : found;
    return match;
  }
}
