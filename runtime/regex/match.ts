// A successful match. Offsets are in UTF-16 units, and what the native engine did not report is worked out when read.
import type { Site } from "../core/site";
import type { Scalar } from "../values/scalar";
import { Text } from "../values/text";
import type { PerlString } from "../values/value";
import type { NativeEngine } from "./native/engine";
import type { Pattern } from "./pattern";

export const UNKNOWN = -1;

/** All that the backtracking engine knows of the groups. */
export interface Groups {
  /** The start and end of each, or -1 for one that is not set. */
  readonly offsets: readonly number[];
  readonly lastClosed: number;
  /** Set for the partial match that a code block sees. */
  readonly running: { readonly outerMatch: Match | undefined } | undefined;
}

export class Match {
  strings: readonly (string | undefined)[] | undefined = undefined;
  knownGroups: Groups | undefined = undefined;

  /** `origin` is where the search began. */
  constructor(
    readonly pattern: Pattern,
    readonly subject: PerlString,
    private readonly native: NativeEngine | undefined,
    readonly origin: number,
    public knownStart: number,
    readonly end: number,
  ) {}

  get chars(): string {
    const { subject } = this;
    return typeof subject === "string" ? subject : subject.chars;
  }

  get start(): number {
    if (this.knownStart === UNKNOWN) this.native!.complete(this);
    return this.knownStart;
  }

  get isEmpty(): boolean {
    return (this.native === undefined || this.native.canBeEmpty) && this.start === this.end;
  }

  /** The next match of a `/g` that runs through the whole subject. */
  following(site: Site, variable?: Scalar): Match | undefined {
    const { end } = this;
    const next = this.pattern.search(site, this.subject, end, end, this.isEmpty, variable);
    // What comes before a `\G` may not reach back into this match.
    return next !== undefined && next.native === undefined && next.start < end ? undefined : next;
  }

  get groups(): Groups {
    return (this.knownGroups ??= this.pattern.retrace(this));
  }

  /** Part of the subject, with its flag. */
  slice(start: number, end?: number): PerlString {
    return this.flagged(this.chars.slice(start, end));
  }

  private flagged(chars: string): PerlString {
    const { subject } = this;
    return typeof subject === "string" ? chars : new Text(chars, subject.knownAstral === false ? false : undefined);
  }

  /** `$1` and so on, and `$&` for 0. */
  group(index: number): PerlString | undefined {
    const { strings } = this;
    if (strings === undefined || index === 0) return this.groupSlowly(index);
    const chars = index < strings.length ? strings[index] : undefined;
    return chars === undefined ? undefined : this.flagged(chars);
  }

  private groupSlowly(index: number): PerlString | undefined {
    if (index === 0) return this.slice(this.start, this.end);
    if (index > this.pattern.groupCount) return undefined;
    const { native } = this;
    if (native !== undefined && native.hasExactGroups) {
      const { margins } = native;
      if (margins) return this.slice(this.start + margins[2 * index], this.end - margins[2 * index + 1]);
      native.complete(this);
      return this.group(index);
    }
    const { offsets } = this.groups;
    return offsets[2 * index + 1] < 0 ? undefined : this.slice(offsets[2 * index], offsets[2 * index + 1]);
  }

  /** Where a group starts (`side` 0) or ends (1), in characters. */
  position(index: number, side: number): number | undefined {
    if (index > this.pattern.groupCount) return undefined;
    if (index > 0 && this.groups.offsets[2 * index + 1] < 0) return undefined;
    const offset = index > 0 ? this.groups.offsets[2 * index + side] : side === 0 ? this.start : this.end;
    return typeof this.subject === "string" ? offset : this.subject.indexAt(offset);
  }

  /** The highest group that is set, or 0. */
  get lastGroup(): number {
    let index = this.pattern.groupCount;
    while (index > 0 && this.group(index) === undefined) index--;
    return index;
  }
}
