// Unicode's boundaries of graphemes, words and sentences.
import type { SegmentType } from "../syntax/tree";

function segmentAt(type: SegmentType, chars: string, at: number): Intl.SegmentData {
  return new Intl.Segmenter("und", { granularity: type === "line" ? "word" : type }).segment(chars).containing(at)!;
}

export function isSegmentBoundary(type: SegmentType, chars: string, at: number): boolean {
  return at === chars.length ? at > 0 : segmentAt(type, chars, at).index === at;
}

export function endOfGrapheme(chars: string, at: number): number {
  const { index, segment } = segmentAt("grapheme", chars, at);
  return index + segment.length;
}
