// The back half of the pipeline, for one step: lower, analyse, emit.
import type { SubInfo } from "../runtime/core/code";
import { isStackOverflow } from "../runtime/core/try";
import { analyse } from "./analyse";
import { LoweringError } from "./lower/context";
import { planArguments } from "./resolve/arguments";
import type { Sub } from "./ast";
import { emit, type Emitted } from "./emit";
import type { Step } from "./ir";
import { lower, type StepOptions } from "./lower";

export interface Generated extends Emitted {
  info: Pick<SubInfo, "positional" | "shifts">;
}

export function analysedStep(sub: Sub, options: StepOptions): Step {
  const step = lower(sub, options);
  analyse(step, options.counting);
  return step;
}

export function generate(sub: Sub, options: StepOptions): Generated {
  try {
    const step = analysedStep(sub, options);
    const plan = planArguments(sub);
    return { ...emit(step, options), info: plan ? { positional: true, shifts: plan.shifts } : {} };
  } catch (thrown) {
    // Node's default stack can end before the parser's limit on nesting is reached.
    if (!isStackOverflow(thrown)) throw thrown;
    throw new LoweringError("Code is nested too deeply", sub.hints, sub.line);
  }
}
