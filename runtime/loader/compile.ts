// Taking a unit through its compile time, by parsing or by replay, and then running it.
import { compiling } from "../core/compiling";
import { die } from "../core/errors";
import { top } from "../core/frames";
import type { Hints } from "../core/hints";
import { perInterpreter } from "../core/interpreter";
import type { Variable } from "../core/pad";
import { onScopeExit, scopeMark, unwind } from "../core/scope";
import type { Result } from "../values/value";
import { answer, areAlike, type Question } from "./facts";
import { loader } from "./loader";
import { runBlock } from "./phases";
import { DebugFlag, debugFlags, forgetEvalLines, retainLines } from "./retained-lines";
import type { Recording, Source } from "./steps";
import { Unit } from "./unit";

/** The units being compiled, innermost last. */
export const openUnits = perInterpreter((): Unit[] => []);

/** What a unit takes from the code that loads it. A file takes only the package. */
export interface Surroundings {
  package: string;
  hints?: Hints;
  variables?: (Variable | undefined)[];
}

export function compileUnit(input: Source | Recording, around: Surroundings = { package: "main" }): Unit {
  const unit = new Unit("steps" in input ? input.source : input, around.variables, around.package);
  const mark = scopeMark();
  const units = openUnits();
  const keepsLines = debugFlags() & DebugFlag.keepsLines;
  compiling().start(unit.file, around.hints);
  units.push(unit);
  onScopeExit({
    undo() {
      units.pop();
      if (keepsLines && around.hints && !unit.definesSubs) forgetEvalLines(unit.file, unit.body !== undefined);
    },
  });
  if (keepsLines) retainLines(unit.source);
  if ("steps" in input) replay(input, unit);
  else loader().compiler.compile(input, unit);
  unwind(mark);
  while (unit.checks.length > 0) runBlock("UNITCHECK", unit.checks.pop()!);
  return unit;
}

const FACT_NAMES: Partial<Record<Question, string>> = {
  firstPackage: "the current package",
  pragmas: "the pragmas in force",
  filtering: "source filters",
  filtered: "source filters",
};

/** Performs recorded steps for as long as what their parse relied on still holds. */
export function replay({ source, steps }: Recording, unit: Unit, from = 0): void {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index];
    if (step[0] !== "expect") unit.perform(step);
    else if (!areAlike(answer(step[1], step[2], unit), step[3])) {
      if (loader().makeCompiler && source.text) return loader().compiler.resume(source, unit, steps.slice(0, index));
      const what = FACT_NAMES[step[1]] ?? step[2];
      die(
        unit.site(unit.line || 1),
        `Compile-time code has left ${what} unlike at build time, so the rest of this file would parse differently ` +
          "(build again in this environment, or with --compiler)",
      );
    }
  }
}

/** Runs the unit's top level in the innermost frame. */
export const runUnit = (unit: Unit): Result => unit.body!.make(unit)(top);
