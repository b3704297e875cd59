// The boundaries of graphemes, words and sentences, by the rules of Unicode's annex 29.
import type { SegmentType } from "../syntax/tree";
import { nextOffset } from "../units";
import { Cursor } from "./cursor";
import { isLineBoundary } from "./line-breaks";

function isGraphemeBoundary(chars: string, at: number): boolean {
  const back = new Cursor("gcb", chars, at, false);
  const [before, after] = [back.read(), new Cursor("gcb", chars, at, true).read()];
  const pair = `${before} ${after}`;
  if (/\b(CR|LF|CN)\b/.test(pair)) return pair !== "CR LF";
  if (/^(L (L|V|LV|LVT)|L?V [VT]|(LV)?T T|\w+ (EX|ZWJ|SM)|PP \w+)$/.test(pair)) return false;
  if (pair === "ZWJ ExtPict_XX") return back.read(/^EX$/) !== "ExtPict_XX";
  return pair !== "RI RI" || !back.opensFlag();
}

const WORD_FILLER = /^(Extend|FO|ZWJ)$/;
const WORD_SPACE = /^(CR|LF|NL|Perl_Tailored_HSpace)$/;

function isWordBoundary(chars: string, at: number): boolean {
  const ahead = new Cursor("wb", chars, at, true);
  const [adjacent, next] = [new Cursor("wb", chars, at, false).read(), ahead.read()];
  // Unlike Unicode, Perl keeps a span of white space together, but for a last space that carries a mark.
  if (WORD_SPACE.test(adjacent) && WORD_SPACE.test(next)) return next.length > 2 && WORD_FILLER.test(ahead.read());
  if (/^(CR|LF|NL)$/.test(adjacent)) return true;
  if (WORD_FILLER.test(next) || (adjacent === "ZWJ" && next.startsWith("ExtPict"))) return false;
  const back = new Cursor("wb", chars, at, false);
  const before = back.read(WORD_FILLER);
  if (before === "RI" && next === "RI") return !back.opensFlag(WORD_FILLER);
  const around = `${back.read(WORD_FILLER)} ${before}|${next} ${ahead.read(WORD_FILLER)}`.replaceAll("ExtPict_", "");
  return ![
    / (LE|HL|NU)\|(LE|HL|NU) | KA\|KA | HL\|SQ | HL\|DQ HL|HL DQ\|HL /,
    / (LE|HL)\|(ML|MB|SQ) (LE|HL)|(LE|HL) (ML|MB|SQ)\|(LE|HL) /,
    / NU\|(MN|MB|SQ) NU|NU (MN|MB|SQ)\|NU /,
    / (LE|HL|NU|KA|EX)\|EX | EX\|(LE|HL|NU|KA) /,
  ].some((joined) => joined.test(around));
}

const SENTENCE_FILLER = /^(EX|FO)$/;
const PARAGRAPH_END = /^(SE|CR|LF)$/;

function isSentenceBoundary(chars: string, at: number): boolean {
  const [adjacent, after] = [false, true].map((forwards) => new Cursor("sb", chars, at, forwards).read());
  if (PARAGRAPH_END.test(adjacent)) return adjacent !== "CR" || after !== "LF";
  if (SENTENCE_FILLER.test(after) || PARAGRAPH_END.test(after) || /^(SC|ST|AT|SP)$/.test(after)) return false;
  const back = new Cursor("sb", chars, at, false);
  const before = back.read(SENTENCE_FILLER);
  let terminator = before;
  while (terminator === "SP") terminator = back.read(SENTENCE_FILLER);
  while (terminator === "CL") terminator = back.read(SENTENCE_FILLER);
  if ((terminator !== "AT" && terminator !== "ST") || (after === "CL" && before !== "SP")) return false;
  if (terminator === "ST") return true;
  if (before === "AT" && (after === "NU" || (after === "UP" && /^(UP|LO)$/.test(back.read(SENTENCE_FILLER)))))
    return false;
  return new Cursor("sb", chars, at, true).read(/^(CL|EX|FO|NU|SC|SP|XX)$/) !== "LO";
}

export function isSegmentBoundary(type: SegmentType, chars: string, at: number): boolean {
  if (at === 0 || at === chars.length) return chars !== "" && (at > 0 || type !== "line");
  const rules = {
    grapheme: isGraphemeBoundary,
    word: isWordBoundary,
    sentence: isSentenceBoundary,
    line: isLineBoundary,
  };
  return rules[type](chars, at);
}

/** Below this no character joins its neighbour, but for a line feed after a carriage return. */
const FIRST_MARK = "\u0300";

export function endOfGrapheme(chars: string, start: number): number {
  if (chars[start] < FIRST_MARK && chars[start] !== "\r" && !(chars[start + 1] >= FIRST_MARK)) return start + 1;
  let at = nextOffset(chars, start);
  while (at < chars.length && !isGraphemeBoundary(chars, at)) at = nextOffset(chars, at);
  return at;
}
