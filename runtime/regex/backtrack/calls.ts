// Calls from inside a pattern: to its own groups, to Perl code, and to the patterns that code returns.
import { callScalar } from "../../core/calls";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { mortal } from "../../lifetimes/counts";
import type { Scalar } from "../../values/scalar";
import type { Value } from "../../values/value";
import { postponedPattern } from "../interpolation";
import type { Pattern } from "../pattern";
import { setOffset } from "../position";
import type { Machine } from "./machine";
import { type Instruction, MARK, RESULT } from "./program";

const MOST_IDLE_CALLS = 1000;

/** `$^R`. */
export const lastResult = (): Scalar => perl.main.glob("\x12").scalar;

/** What an empty pattern stands for. */
export function lastSuccessfulPattern(site: Site): Pattern | undefined {
  const match = perl.lastMatch;
  const running = match?.knownGroups?.running;
  if (!match || !running) return match?.pattern;
  const pattern = running.outerMatch?.pattern;
  return pattern?.syntax === match.pattern.syntax ? die(site, "Infinite recursion via empty pattern") : pattern;
}

export function callGroup(machine: Machine, step: Instruction, at: number): Instruction {
  const { pattern, program } = machine.current;
  for (let active = machine.current; active.offset >= at && active.program === program; active = active.caller!) {
    if (active.group === step.register && active.offset === at) die(machine.site, "Infinite recursion in regex");
  }
  machine.call(pattern, program, step.register, at, step.next);
  return program.groupEntries[step.register];
}

/** Runs a code block, which sees the match so far in `$1`, `pos` and `$^R`. */
export function runBlock(machine: Machine, step: Instruction, at: number): Value {
  const { site, current, registers, values } = machine;
  perl.lastMatch = machine.snapshot(at, machine);
  setOffset(perl.topic.scalar, at, false);
  lastResult().set(values[registers[RESULT]]);
  if (registers[MARK] >= 0) perl.glob("REGMARK", site!.hints.package).scalar.set(machine.verbs.lastMark);
  machine.protectLocals();
  return callScalar(current.pattern.blocks[step.register], site!, []);
}

export function storeResult(machine: Machine, value: Value): void {
  machine.write(RESULT, machine.values.push(mortal(value)) - 1);
}

/** `(??{ ... })`. */
export function callPattern(machine: Machine, step: Instruction, at: number): Instruction {
  const { site, current } = machine;
  const value = runBlock(machine, step, at);
  const pattern = postponedPattern(site!, value, current.pattern, step.register);
  const { program } = pattern.variant(current.program.subject);
  machine.call(pattern, program, -1, at, step.next);
  if (machine.current.idleCalls > MOST_IDLE_CALLS) die(site, "EVAL without pos change exceeded limit in regex");
  return program.entry;
}
