// Where a line may break, by the rules of Unicode's annex 14 with its tailoring for numbers.
import { Cursor } from "./cursor";
import { propertyNamed } from "./database";

const HARD_BREAK = /^(BK|CR|LF|NL)$/;
const MARK = /^(CM|ZWJ)$/;

const valueOf = (property: string, code: number): string => propertyNamed(property)!.valueAt(code);
const isEastAsian = (code: number): boolean => /^[FWH]$/.test(valueOf("ea", code));

function resolved(name: string, code: number): string {
  if (name === "SA") return /^M[nc]$/.test(valueOf("gc", code)) ? "CM" : "AL";
  return /^(AI|SG|XX)$/.test(name) ? "AL" : name === "CJ" ? "NS" : name;
}

/** Reads a character with the marks that follow it, going backwards. A mark with nothing to attach to is a letter. */
function readBase(back: Cursor): string {
  const name = resolved(back.read(), back.code);
  if (!MARK.test(name)) return name;
  let base = name;
  while (MARK.test(base)) base = resolved(back.read(), back.code);
  return /^(BK|CR|LF|NL|SP|ZW|)$/.test(base) ? "AL" : base;
}

/** Whether the text up to and including `last` ends in a number. */
function endsNumber(back: Cursor, last: string): boolean {
  while (last === "SY" || last === "IS") last = readBase(back);
  return last === "NU";
}

const JOINED_PAIRS = [
  /^(WJ|GL|QU) |^(?!SP|BA|HY)\w+ GL| QU$/,
  /^(?!CB)\w+ (BA|HY|NS|IN)$|^BB (?!CB)|^SY HL/,
  /^(AL|HL|NU) (AL|HL|NU)|^PR (ID|EB|EM|JL|JV|JT|H2|H3)|^(ID|EB|EM|JL|JV|JT|H2|H3) PO/,
  /^(PR|PO|IS) (AL|HL)|^(AL|HL) (PR|PO)|^(PR|PO|HY) NU|^EB EM/,
  /^JL (JL|JV|H2|H3)|^(JV|H2) (JV|JT)|^(JT|H3) JT/,
];

export function isLineBoundary(chars: string, at: number): boolean {
  const ahead = new Cursor("lb", chars, at, true);
  const next = resolved(ahead.read(), ahead.code);
  const adjacent = new Cursor("lb", chars, at, false).read();
  if (HARD_BREAK.test(adjacent)) return adjacent !== "CR" || next !== "LF";
  if (HARD_BREAK.test(next) || next === "SP" || next === "ZW") return false;
  const back = new Cursor("lb", chars, at, false);
  let before = readBase(back);
  while (before === "SP") before = readBase(back);
  if (before === "ZW") return true;
  if (adjacent === "ZWJ" || (MARK.test(next) && adjacent !== "SP")) return false;
  const after = MARK.test(next) ? "AL" : next;
  const pair = `${before} ${after}`;
  // These hold even across spaces.
  if (/ (WJ|CL|CP|EX|IS|SY)$|^OP |^QU OP|^C[LP] NS|^B2 B2/.test(pair)) return false;
  if (adjacent === "SP") return true;
  if (JOINED_PAIRS.some((joined) => joined.test(pair))) return false;
  if (/^(HY|BA) (?!CB)/.test(pair)) return readBase(back) !== "HL";
  if (/^(AL|HL|NU) OP/.test(pair)) return isEastAsian(ahead.code);
  if (/^CP (AL|HL|NU)/.test(pair)) return isEastAsian(back.code);
  if (/^P[RO] OP/.test(pair)) return ahead.read(MARK) !== "NU";
  if (/^C[LP] P[RO]/.test(pair)) return !endsNumber(back, readBase(back));
  if (/ (NU|PR|PO)$/.test(pair)) return !endsNumber(back, before);
  if (after === "EM") return valueOf("extpict", back.code) !== "Y" || valueOf("gc", back.code) !== "Cn";
  return pair !== "RI RI" || !back.opensFlag(MARK);
}
