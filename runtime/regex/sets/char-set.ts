// Sets of code points. Unicode properties stay symbolic, so that V8's tables serve and none is shipped or scanned.

/** Inclusive pairs of code points, flattened, ascending and disjoint. */
export type Ranges = readonly number[];

export type CharSet =
  | { kind: "ranges"; ranges: Ranges }
  /** `source` is the inside of a JavaScript class, such as `\p{L}\p{M}`. */
  | { kind: "native"; source: string; tester?: RegExp }
  | { kind: "union" | "intersection"; members: CharSet[] }
  | { kind: "complement"; of: CharSet }
  /** Depends on whether the subject is flagged, or on a sub that may not exist yet. */
  | { kind: "deferred"; resolve: (flagged: boolean) => CharSet };

export const MAX_BYTE = 0xff;
export const MAX_ASCII = 0x7f;
export const MAX_UNICODE = 0x10ffff;
export const NEWLINE = 10;

export const fromRanges = (ranges: Ranges): CharSet => ({ kind: "ranges", ranges });
export const single = (code: number): CharSet => fromRanges([code, code]);
export const deferred = (resolve: (flagged: boolean) => CharSet): CharSet => ({ kind: "deferred", resolve });
export const everything = (): CharSet => fromRanges([0, Infinity]);
export const intersection = (...members: CharSet[]): CharSet => ({ kind: "intersection", members });
export const difference = (left: CharSet, right: CharSet): CharSet => intersection(left, complement(right));

const nativeSets = new Map<string, CharSet>();

/** One object for each source, so that V8 compiles its tester once. */
export function nativeSet(source: string): CharSet {
  if (!nativeSets.has(source)) nativeSets.set(source, { kind: "native", source, tester: undefined });
  return nativeSets.get(source)!;
}

/** Sorts and merges pairs that come in any order. */
export function normalize(pairs: Ranges): number[] {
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

export const fromCodes = (codes: readonly number[]): CharSet =>
  fromRanges(normalize(codes.flatMap((code) => [code, code])));

/** Reads a string of range ends: `"09AF"` is `[0-9A-F]`. */
export const fromEnds = (ends: string): CharSet => fromRanges(normalize(codePoints(ends)));

export const codePoints = (text: string): number[] => Array.from(text, (char) => char.codePointAt(0)!);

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

export function complement(set: CharSet): CharSet {
  if (set.kind === "complement") return set.of;
  return set.kind === "ranges" ? fromRanges(complementRanges(set.ranges)) : { kind: "complement", of: set };
}

export function union(sets: readonly CharSet[]): CharSet {
  const flat = sets.flatMap((set) => (set.kind === "union" ? set.members : [set]));
  const members: CharSet[] = flat.filter((set) => set.kind !== "ranges");
  const ranges = normalize(flat.flatMap((set) => (set.kind === "ranges" ? set.ranges : [])));
  if (ranges.length > 0 || members.length === 0) members.push(fromRanges(ranges));
  return members.length === 1 ? members[0] : { kind: "union", members };
}

export function rangesContain(ranges: Ranges, code: number): boolean {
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

export function contains(set: CharSet, code: number): boolean {
  switch (set.kind) {
    case "ranges":
      return rangesContain(set.ranges, code);
    case "native":
      set.tester ??= new RegExp(`[${set.source}]`, "u");
      return code <= MAX_UNICODE && set.tester.test(String.fromCodePoint(code));
    case "union":
      return set.members.some((member) => contains(member, code));
    case "intersection":
      return set.members.every((member) => contains(member, code));
    case "complement":
      return !contains(set.of, code);
    case "deferred":
      return contains(set.resolve(true), code);
  }
}

/** Settles the deferred parts. For a byte subject the result is plain ranges of bytes. */
export function resolveSet(set: CharSet, flagged: boolean): CharSet {
  const settled = settle(set, flagged);
  return flagged ? settled : fromRanges(byteRanges(settled));
}

function settle(set: CharSet, flagged: boolean): CharSet {
  switch (set.kind) {
    case "deferred":
      return settle(set.resolve(flagged), flagged);
    case "complement":
      return complement(settle(set.of, flagged));
    case "union":
      return union(set.members.map((member) => settle(member, flagged)));
    case "intersection":
      return complement(union(set.members.map((member) => complement(settle(member, flagged)))));
    default:
      return set;
  }
}

export function clip(ranges: Ranges, limit: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < ranges.length && ranges[i] <= limit; i += 2) kept.push(ranges[i], Math.min(ranges[i + 1], limit));
  return kept;
}

export function byteRanges(set: CharSet): Ranges {
  if (set.kind === "ranges") return clip(set.ranges, MAX_BYTE);
  const pairs: number[] = [];
  for (let code = 0; code <= MAX_BYTE; code++) if (contains(set, code)) pairs.push(code, code);
  return normalize(pairs);
}
