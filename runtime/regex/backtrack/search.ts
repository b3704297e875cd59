// Looks for a match with the backtracking machine, trying each place where one could start.
import { perl } from "../../core/interpreter";
import { saveScalar, scopeMark, unwind } from "../../core/scope";
import type { Site } from "../../core/site";
import { newScalar, type Scalar } from "../../values/scalar";
import type { PerlString } from "../../values/value";
import { admits } from "../analysis/first-characters";
import type { Match } from "../match";
import type { Pattern } from "../pattern";
import { savePosition } from "../position";
import { nextOffset } from "../units";
import { lastResult, storeResult } from "./calls";
import { stepBack } from "./characters";
import { FAILED, Machine } from "./machine";
import { type Program, RESULT } from "./program";

/** A machine that is not in use. A code block that matches gets another. */
let spare: Machine | undefined;

function scan(machine: Machine, program: Program, from: number): Match | undefined {
  const { chars, verbs } = machine;
  const { anchor, first, reach } = program;
  let at = anchor === "position" ? machine.position : reach === 0 ? from : Math.max(0, stepBack(chars, from, reach));
  if (anchor === undefined && program.required !== "" && !chars.includes(program.required, at)) return undefined;
  const last = Math.min(chars.length - program.minLength, anchor === undefined ? chars.length : at);
  for (; at <= last; at = Math.max(nextOffset(chars, at), verbs.restartAt)) {
    if (!admits(first, chars, at)) continue;
    const end = machine.attempt(at);
    if (end !== FAILED) return machine.snapshot(end);
  }
  return undefined;
}

/** Code blocks see the subject as `$_`. Their `local`s last to the end of the match, and their last result stays in `$^R`. */
function scanWithCode(machine: Machine, program: Program, from: number, variable: Scalar): Match | undefined {
  const mark = scopeMark();
  savePosition(variable);
  saveScalar(perl.topic);
  perl.topic.bindScalar(variable);
  machine.outerMatch = perl.lastMatch;
  const outerResult = lastResult().get();
  storeResult(machine, outerResult);
  machine.height = 0;
  const match = scan(machine, program, from);
  unwind(mark);
  perl.lastMatch = machine.outerMatch;
  lastResult().set(match ? machine.values[machine.registers[RESULT]] : outerResult);
  return match;
}

export function backtrack(
  site: Site | undefined,
  pattern: Pattern,
  program: Program,
  subject: PerlString,
  from: number,
  position: number,
  nonEmpty: boolean,
  variable?: Scalar,
): Match | undefined {
  const machine = spare ?? new Machine();
  spare = undefined;
  machine.begin(site, pattern, program, subject);
  machine.verbs.reset();
  machine.position = position;
  machine.leastEnd = nonEmpty ? from + 1 : from;
  machine.patience = Math.min((machine.chars.length + 1) * program.rememberingLoops, 2 ** 29);
  machine.failures = undefined;
  const match = program.hasCode
    ? scanWithCode(machine, program, from, variable ?? newScalar(subject))
    : scan(machine, program, from);
  if (program.hasVerbs) machine.verbs.report(match !== undefined);
  machine.release();
  spare = machine;
  return match;
}
