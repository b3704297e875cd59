import { hexCode } from "../../../runtime/text/characters";
import { codeOfChar } from "../../../runtime/values/text";
import type { Expr } from "../../ast";
import type { Parser } from "../parser";
import { type Delimited, readDelimited, readSecondPart } from "./delimited";
import { readEscape } from "./escapes";

export function parseTransliteration(p: Parser, at: number): Expr {
  const search = readDelimited(p, false, "Transliteration pattern not terminated");
  const replacement = readSecondPart(p, search, "Transliteration replacement not terminated");
  const [flags] = p.match(/[cdsr]*/y)!;
  p.pos += flags.length;
  const from = readRanges(p, search);
  const to = readRanges(p, replacement);
  if (!flags.includes("c")) {
    const surplus = size(to) - size(from);
    if (surplus === 0 && to.length > 0 && flags.includes("d"))
      p.warn("misc", "Useless use of /d modifier in transliteration operator");
    else if (surplus > 0) p.warn("misc", "Replacement list is longer than search list");
  }
  return { kind: "transliteration", at, target: undefined, from, to, flags };
}

const size = (ranges: number[]): number => ranges.reduce((sum, code, index) => sum + (index % 2 ? code + 1 : -code), 0);

function readRanges(p: Parser, source: Delimited): number[] {
  const isLiteral = source.opener === "'";
  const startsRange = (): boolean => !isLiteral && p.char() === "-" && p.char(1) !== "";
  return p.within(source, () => {
    const ranges: number[] = [];
    while (p.pos < p.text.length) {
      const low = readCode(p, isLiteral);
      let high = low;
      if (startsRange()) {
        p.pos++;
        high = readCode(p, isLiteral);
        if (high < low) p.fail("syntax", `Invalid range "${showRange(low, high)}" in transliteration operator`);
        if (startsRange()) p.fail("syntax", "Ambiguous range in transliteration operator");
      }
      ranges.push(low, high);
    }
    return ranges;
  });
}

function showRange(...ends: number[]): string {
  const isPrintable = ends.every((code) => code >= 32 && code < 127);
  return ends.map((code) => (isPrintable ? String.fromCharCode(code) : `\\x{${hexCode(code)}}`)).join("-");
}

function readCode(p: Parser, isLiteral: boolean): number {
  let chars: string;
  if (p.char() === "\\" && (!isLiteral || p.char(1) === "\\")) chars = readEscape(p).chars;
  else {
    const units = p.characterAt(p.pos);
    p.pos += units.length;
    chars = p.decode(units);
  }
  if ([...chars].length > 1)
    p.errorWithin("escape", "\\N{} must not be a named sequence in transliteration operator", "string");
  return Number(codeOfChar(chars.codePointAt(0) ?? 0));
}
