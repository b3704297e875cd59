// `s///`. Compiled code evaluates the replacement itself, in a loop around `replace`.
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Scalar } from "../values/scalar";
import { Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import type { Match } from "./match";
import type { Pattern } from "./pattern";
import { findPosition, setOffset, subjectOf } from "./position";

const BATCH = 256;

/** Shows a match to the replacement, for which `pos` is its start. */
function expose(match: Match, variable: Scalar | undefined): void {
  perl.lastMatch = match;
  if (variable !== undefined) setOffset(variable, match.start, false);
}

class Substitution {
  count = 0;
  private done = "";
  private pieces: string[] | undefined = undefined;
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

  /** Replaces every match with the same text. `count` is kept only if `counts`. */
  replaceAll(replacement: PerlString, counts: boolean): PerlString {
    const { pattern, subject, chars } = this.match;
    const text = this.charsOf(replacement);
    const replaced = pattern.natively(subject, (native) => {
      if (!native.repeatsNatively) return undefined;
      const [result, last] = native.replaceAll(chars, text);
      perl.lastMatch = native.search(pattern, subject, chars, last, false);
      if (counts) this.count = native.count(chars);
      return result;
    });
    if (replaced !== undefined) return this.finished(replaced);
    while (this.replace(text));
    return this.result();
  }

  /** Replaces the current match, and returns the whole result. */
  replaceLast(replacement: Value): PerlString {
    this.append(replacement);
    return this.result();
  }

  result(): PerlString {
    perl.lastMatch = this.match;
    const done = this.pieces === undefined ? this.done : this.done + this.pieces.join("");
    return this.finished(done + this.match.chars.slice(this.copied));
  }

  private finished(chars: string): PerlString {
    return this.flagged ? new Text(chars, this.astral) : chars;
  }

  private append(replacement: Value): void {
    const { chars, start, end } = this.match;
    const before = start > this.copied ? chars.slice(this.copied, start) : "";
    const text = typeof replacement === "string" ? replacement : this.charsOf(replacement);
    this.copied = end;
    if (this.pieces === undefined) this.done += before + text;
    else this.pieces.push(before, text);
    // A long rope of small pieces would keep the collector busy, so they are joined a batch at a time.
    if (++this.count % BATCH !== 0) return;
    this.done += this.pieces?.join("") ?? "";
    this.pieces = [];
  }

  private charsOf(replacement: Value): string {
    const text = subjectOf(this.site, replacement, 1);
    if (typeof text === "string") return text;
    this.flagged = true;
    if (text.astral) this.astral = undefined;
    return text.chars;
  }
}

/** Undefined if there is no match. `cell` is given if the pattern may need it, or if the replacement `readsPosition`. */
export function startSubstitution(
  site: Site,
  pattern: Pattern,
  value: Value,
  cell?: Scalar,
  readsPosition = false,
): Substitution | undefined {
  const variable = readsPosition || pattern.needsVariable ? cell : undefined;
  const position = variable === undefined ? 0 : (findPosition(variable)?.offset ?? 0);
  const match = pattern.search(site, subjectOf(site, value), 0, position, false, variable);
  if (match === undefined) return undefined;
  expose(match, variable);
  return new Substitution(site, match, variable);
}
