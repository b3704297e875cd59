// The forms of `m//`.
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Scalar } from "../values/scalar";
import type { PerlString, Value } from "../values/value";
import type { Match } from "./match";
import type { Pattern } from "./pattern";
import { clearPosition, findPosition, Position, setOffset, subjectOf } from "./position";

function record(match: Match | undefined): boolean {
  if (match === undefined) return false;
  perl.lastMatch = match;
  return true;
}

export function matches(site: Site, pattern: Pattern, value: Value): boolean {
  return !pattern.cannotStart(value, 0) && record(pattern.search(site, subjectOf(site, value), 0, 0, false));
}

/** For a pattern that `needsVariable`. */
export function matchesVariable(site: Site, pattern: Pattern, cell: Scalar): boolean {
  const subject = subjectOf(site, cell.get());
  return record(pattern.search(site, subject, 0, findPosition(cell)?.offset ?? 0, false, cell));
}

/** `m//g` in scalar context. `keepsPosition` is `/c`. */
export function matchesNext(site: Site, pattern: Pattern, cell: Scalar, keepsPosition: boolean): boolean {
  const { magic, value } = cell;
  if (!keepsPosition || !(magic instanceof Position) || magic.next !== undefined)
    return searchOnwards(site, pattern, cell, keepsPosition);
  // A tokenizer tries one pattern after another, and most fail at the first character.
  if (pattern.cannotStart(value, magic.offset)) return false;
  if (typeof value !== "string" || pattern.hasCode) return searchOnwards(site, pattern, cell, true);
  const match = pattern.search(site, value, magic.offset, magic.offset, magic.afterEmpty, cell);
  if (match !== undefined) magic.move(match.end, match.isEmpty);
  return record(match);
}

function searchOnwards(site: Site, pattern: Pattern, cell: Scalar, keepsPosition: boolean): boolean {
  const position = findPosition(cell);
  const isPlain = position !== undefined && position === cell.magic && position.next === undefined;
  const subject = subjectOf(site, isPlain ? cell.value : cell.get());
  const from = position === undefined ? 0 : position.offset;
  const match = pattern.search(site, subject, from, from, position !== undefined && position.afterEmpty, cell);
  if (match === undefined) {
    if (!keepsPosition) clearPosition(cell);
    return false;
  }
  // A code block may have replaced the position meanwhile.
  if (position !== undefined && position === cell.magic) position.move(match.end, match.isEmpty);
  else setOffset(cell, match.end, match.isEmpty);
  return record(match);
}

/** What a match gives in list context. */
export function listOfMatch(matched: boolean): Value[] {
  if (!matched) return [];
  const match = perl.lastMatch!;
  const { groupCount } = match.pattern;
  if (groupCount < 2) return [groupCount === 0 ? 1 : match.group(1)];
  const list = new Array<Value>(groupCount);
  for (let group = 1; group <= groupCount; group++) list[group - 1] = match.group(group);
  return list;
}

/** For a pattern that is known to match, if JavaScript can collect the matches by itself. */
function allNatively(pattern: Pattern, subject: PerlString): string[] | undefined {
  if (pattern.groupCount > 0 || typeof subject !== "string") return undefined;
  return pattern.natively(subject, (native) => {
    if (!native.repeatsNatively) return undefined;
    const [all, last] = native.all(subject);
    record(native.search(pattern, subject, subject, last, false)!);
    return all;
  });
}

/** `m//g` in list context. */
export function listOfAllMatches(site: Site, pattern: Pattern, cell: Scalar, keepsPosition: boolean): Value[] {
  const subject = subjectOf(site, cell.get());
  const position = findPosition(cell);
  const from = position?.offset ?? 0;
  const list: Value[] = [];
  let match = pattern.search(site, subject, from, from, position?.afterEmpty ?? false, cell);
  const all = match && position === undefined && !keepsPosition ? allNatively(pattern, subject) : undefined;
  if (all) return all;
  for (; match !== undefined; match = match.following(site, cell)) {
    record(match);
    if (pattern.groupCount === 0) list.push(match.group(0));
    for (let group = 1; group <= pattern.groupCount; group++) list.push(match.group(group));
    if (keepsPosition) setOffset(cell, match.end, match.isEmpty);
  }
  if (!keepsPosition) clearPosition(cell);
  return list;
}
