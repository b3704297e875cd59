// Sets of code points.

/** Inclusive pairs of code points, flattened, ascending and disjoint. */
export type Ranges = readonly number[];

/** Bytes, flagged text with no character above 0xFF, or any other text. Only the last needs Unicode's tables. */
export const SubjectKind = { bytes: 0, narrow: 1, wide: 2 } as const;
export type SubjectKind = (typeof SubjectKind)[keyof typeof SubjectKind];

/** A function, where the members depend on the subject or on a sub that may not exist yet. */
export type CharSet = Ranges | ((subject: SubjectKind) => Ranges);

export const MAX_BYTE = 0xff;
export const MAX_ASCII = 0x7f;
export const MAX_UNICODE = 0x10ffff;
export const NEWLINE = 10;

export const single = (code: number): Ranges => [code, code];
export const everything = (): Ranges => [0, Infinity];
export const codePoints = (text: string): number[] => Array.from(text, (char) => char.codePointAt(0)!);

/** Sorts and merges pairs that come in any order. */
export function normalize(pairs: Ranges): Ranges {
  if (pairs.every((end, i) => i === 0 || i % 2 === 1 || end > pairs[i - 1] + 1)) return pairs;
  const starts: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) starts.push(i);
  const merged: number[] = [];
  for (const i of starts.sort((a, b) => pairs[a] - pairs[b])) {
    const last = merged.length - 1;
    if (last > 0 && pairs[i] <= merged[last] + 1) merged[last] = Math.max(merged[last], pairs[i + 1]);
    else merged.push(pairs[i], pairs[i + 1]);
  }
  return merged;
}

export const fromCodes = (codes: readonly number[]): Ranges => normalize(codes.flatMap(single));

/** Reads a string of range ends: `"09AF"` is `[0-9A-F]`. */
export const fromEnds = (ends: string): Ranges => normalize(codePoints(ends));

export function complementRanges(ranges: Ranges): Ranges {
  const gaps: number[] = [];
  let next = 0;
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i] > next) gaps.push(next, ranges[i] - 1);
    next = ranges[i + 1] + 1;
  }
  if (next !== Infinity) gaps.push(next, Infinity);
  return gaps;
}

export function clip(ranges: Ranges, limit: number): Ranges {
  const kept: number[] = [];
  for (let i = 0; i < ranges.length && ranges[i] <= limit; i += 2) kept.push(ranges[i], Math.min(ranges[i + 1], limit));
  return kept;
}

/** The members that such a subject can hold. */
export function rangesOf(set: CharSet, subject: SubjectKind = SubjectKind.wide): Ranges {
  const ranges = typeof set === "function" ? set(subject) : set;
  return subject === SubjectKind.wide ? ranges : clip(ranges, MAX_BYTE);
}

export function complement(set: CharSet): CharSet {
  return typeof set === "function" ? (subject) => complementRanges(set(subject)) : complementRanges(set);
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  const merge = (subject: SubjectKind): Ranges => normalize(sets.flatMap((set) => rangesOf(set, subject)));
  return sets.some((set) => typeof set === "function") ? merge : merge(SubjectKind.wide);
}

export const difference = (left: CharSet, right: CharSet): CharSet => complement(union([complement(left), right]));
export const intersection = (left: CharSet, right: CharSet): CharSet => difference(left, complement(right));

export function contains(ranges: Ranges, code: number): boolean {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (code < ranges[2 * middle]) high = middle;
    else if (code > ranges[2 * middle + 1]) low = middle + 1;
    else return true;
  }
  return false;
}
