// `s///`. Compiled code evaluates the replacement itself, in a loop around `replace`.
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Scalar } from "../values/scalar";
import { Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import type { Match } from "./match";
import type { Pattern } from "./pattern";
import { findPosition, setOffset, subjectOf } from "./position";

/** Shows a match to the replacement, for which `pos` is its start. */
function expose(match: Match, variable: Scalar | undefined): void {
  perl.lastMatch = match;
  if (variable !== undefined) setOffset(variable, match.start, false);
}

class Substitution {
  count = 0;
  private done = "";
  /** How much of the subject `done` accounts for. */
  private copied = 0;
  private flagged: boolean;
  /** False while no part can hold an astral character, which spares the result a scan. */
  private astral: boolean | undefined;

  constructor(
    private readonly site: Site,
    private match: Match,
    private readonly variable: Scalar | undefined,
  ) {
    const { subject } = match;
    this.flagged = typeof subject !== "string";
    this.astral = typeof subject === "string" || !subject.astral ? false : undefined;
  }

  /** Replaces the current match and looks for another. */
  replace(replacement: Value): boolean {
    this.append(replacement);
    const next = this.match.following(this.site, this.variable);
    if (next === undefined) return false;
    this.match = next;
    expose(next, this.variable);
    return true;
  }

  /** Replaces the current match, and returns the whole result. */
  replaceLast(replacement: Value): PerlString {
    this.append(replacement);
    return this.result();
  }

  result(): PerlString {
    perl.lastMatch = this.match;
    const chars = this.done + this.match.chars.slice(this.copied);
    return this.flagged ? new Text(chars, this.astral) : chars;
  }

  private append(replacement: Value): void {
    const { chars, start, end } = this.match;
    if (start > this.copied) this.done += chars.slice(this.copied, start);
    this.done += typeof replacement === "string" ? replacement : this.charsOf(replacement);
    this.copied = end;
    this.count++;
  }

  private charsOf(replacement: Value): string {
    const text = subjectOf(this.site, replacement, 1);
    if (typeof text === "string") return text;
    this.flagged = true;
    if (text.astral) this.astral = undefined;
    return text.chars;
  }
}

/** Undefined if there is no match. `variable` is given for a pattern that `needsVariable`. */
export function startSubstitution(
  site: Site,
  pattern: Pattern,
  value: Value,
  variable?: Scalar,
): Substitution | undefined {
  const position = variable === undefined ? 0 : (findPosition(variable)?.offset ?? 0);
  const match = pattern.search(site, subjectOf(site, value), 0, position, false, variable);
  if (match === undefined) return undefined;
  expose(match, variable);
  return new Substitution(site, match, variable);
}
