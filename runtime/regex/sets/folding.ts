// Case-insensitive matching, by listing for each character the others that fold as it does.
import { isUtf8Locale } from "../../core/locale";
import type { Rules } from "../syntax/tree";
import {
  MAX_ASCII,
  MAX_BYTE,
  MAX_UNICODE,
  type Ranges,
  SubjectKind,
  codePoints,
  normalize,
  contains,
} from "./char-set";

/** Maps a fold to the characters that have it. */
type FoldTable = Map<string, number[]>;

const DOTLESS_I = 0x131;
const LONG_S = "\u017f";
/** The stretches of Unicode that hold letters with case. */
const CASED_STRETCHES = [
  0, 0x58f, 0x10a0, 0x13ff, 0x1c80, 0x24ff, 0x2c00, 0x2d2f, 0xa640, 0xa7ff, 0xab50, 0xabbf, 0xfb00, 0xfb1f, 0xff20,
  0xff5f, 0x10400, 0x105bf, 0x10c80, 0x10cff, 0x118a0, 0x118df, 0x16e40, 0x16e7f, 0x1e900, 0x1e943,
];

/** Unicode's full case folding, up to the choice of representative. */
function fullFold(code: number): string {
  if (code > MAX_UNICODE) return "";
  const char = String.fromCodePoint(code);
  return code === DOTLESS_I ? char : char.toLowerCase().toUpperCase().toLowerCase();
}

function foldUnder(rules: Rules, code: number): string {
  if (code <= MAX_ASCII) return String.fromCharCode(code).toLowerCase();
  if (rules === "d" || (rules === "l" && code <= MAX_BYTE)) return code > MAX_UNICODE ? "" : String.fromCodePoint(code);
  const fold = fullFold(code);
  if (rules !== "aa" && rules !== "l") return fold;
  // These rules forbid a fold to cross the boundary of ASCII, or of Latin-1.
  const boundary = rules === "aa" ? MAX_ASCII : MAX_BYTE;
  if (codePoints(fold).every((folded) => folded > boundary)) return fold;
  if (fold === "ss") return LONG_S + LONG_S;
  return fold === "st" ? "\ufb06" : String.fromCodePoint(code);
}

const tables = new Map<string, FoldTable>();

/** Folding under one set of rules. Only a wide subject needs more than a table of the first 256 characters. */
export class Folder {
  private readonly rules: Rules;

  constructor(
    rules: Rules,
    private readonly subject: SubjectKind,
  ) {
    const unicode = rules === "l" ? isUtf8Locale() : rules === "a" || (rules === "d" && subject !== SubjectKind.bytes);
    this.rules = unicode ? "u" : rules;
  }

  fold(code: number): string {
    return foldUnder(this.rules, code);
  }

  charactersFoldingTo(fold: string): number[] | undefined {
    return this.table(this.subject === SubjectKind.wide).get(fold);
  }

  /** Adds to `ranges` every character that folds as one of its members does. */
  close(ranges: Ranges): Ranges {
    const closed = [...ranges];
    if (this.subject !== SubjectKind.wide && !(ranges[ranges.length - 1] > MAX_ASCII)) {
      for (let upper = 0x41; upper <= 0x5a; upper++) {
        const lower = upper + 0x20;
        if (contains(ranges, upper) !== contains(ranges, lower)) closed.push(upper, upper, lower, lower);
      }
      return normalize(closed);
    }
    for (const codes of this.table(
      this.subject === SubjectKind.wide || ranges[ranges.length - 1] > MAX_BYTE,
    ).values()) {
      if (codes.length < 2 || !codes.some((code) => contains(ranges, code))) continue;
      for (const code of codes) closed.push(code, code);
    }
    return normalize(closed);
  }

  private table(complete: boolean): FoldTable {
    const key = `${this.rules} ${complete}`;
    let table = tables.get(key);
    if (!table) tables.set(key, (table = this.buildTable(complete ? CASED_STRETCHES : [0, MAX_BYTE])));
    return table;
  }

  private buildTable(stretches: Ranges): FoldTable {
    const table: FoldTable = new Map();
    for (let i = 0; i < stretches.length; i += 2) {
      for (let code = stretches[i]; code <= stretches[i + 1]; code++) {
        const fold = this.fold(code);
        const codes = table.get(fold);
        if (codes) codes.push(code);
        else table.set(fold, [code]);
      }
    }
    return table;
  }
}
