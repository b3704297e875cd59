// Matching single characters against an instruction's set.
import { codeOfChar } from "../../values/text";
import { WIDE } from "../analysis/first-characters";
import { contains } from "../sets/char-set";
import { previousOffset } from "../units";
import type { Instruction } from "./program";

/** The offset after the character at `at` if it is in the set, or else -1. */
export function advance(step: Instruction, chars: string, at: number): number {
  if (at >= chars.length) return -1;
  const unit = chars.charCodeAt(at);
  if (unit < WIDE) return step.members[unit] === 1 ? at + 1 : -1;
  const code = chars.codePointAt(at)!;
  if (!contains(step.set!, Number(codeOfChar(code)))) return -1;
  return code > 0xffff ? at + 2 : at + 1;
}

/** The offset after up to `count` members of the set. If `exact`, -1 unless there are that many. */
export function endOfRun(step: Instruction, chars: string, at: number, count: number, exact: boolean): number {
  const { members } = step;
  for (; count > 0; count--) {
    const unit = at < chars.length ? chars.charCodeAt(at) : WIDE;
    const next = unit >= WIDE ? advance(step, chars, at) : members[unit] === 1 ? at + 1 : -1;
    if (next < 0) return exact ? -1 : at;
    at = next;
  }
  return at;
}

/** The offset `count` characters back, which is negative if there are not so many. */
export function stepBack(chars: string, at: number, count: number): number {
  for (; count > 0 && at >= 0; count--) at = previousOffset(chars, at);
  return at;
}

export function isBoundary(step: Instruction, chars: string, at: number): boolean {
  const wordBefore = at > 0 && advance(step, chars, previousOffset(chars, at)) >= 0;
  return wordBefore !== advance(step, chars, at) >= 0;
}
