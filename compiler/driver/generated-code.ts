// One step's syntax tree, which becomes JavaScript when it is first needed.
import { die } from "../../runtime/core/errors";
import { isDebugging } from "../../runtime/host/debugger";
import { type PlainUse, useEntry } from "../../runtime/loader/plain-use";
import type { Compiled, Source } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import type { FormatLine, Sub } from "../ast";
import { analysedStep, generate } from "../generate";
import type { Step } from "../ir";
import { LoweringError, type StepOptions } from "../lower";
import { debuggableScript, pausesAtStart } from "./debugging";
import { evaluateLinkable, evaluateScript, printLinkable, withHelpers } from "./evaluate";

/** The choices that hold for a whole program. */
export interface Modes {
  counting: boolean;
  /** Every lexical can be found by name, for PadWalker. */
  pads: boolean;
}

/** What the steps of one unit share. */
export interface UnitContext {
  readonly modes: Modes;
  readonly source: Source;
  /** The source sets an alarm or a signal handler, so its loops must look for signals. */
  readonly pollsSignals: boolean;
  /** Known once the parse is over. */
  strayLoopControl: boolean;
}

export type Generated = ReturnType<typeof generate>;

export class GeneratedCode<Made> implements Compiled<Made> {
  positional: boolean | undefined = undefined;
  shifts: number | undefined = undefined;
  repeatable = false;
  /** The JavaScript, once it has been needed. */
  text: string | undefined = undefined;
  /** Where this is set, nothing need be generated. */
  use: PlainUse | undefined = undefined;
  private factory: Compiled<Made>["make"] | undefined = undefined;

  constructor(
    readonly sub: Sub,
    private readonly context: UnitContext,
    private readonly formatLines?: FormatLine[],
  ) {}

  /** Like `analysed`, this may throw a `LoweringError`. */
  generate(modes: Modes): Generated {
    return generate(this.sub, this.options(modes));
  }

  analysed(modes: Modes): Step {
    return analysedStep(this.sub, this.options(modes));
  }

  private options(modes: Modes): StepOptions {
    const { source, pollsSignals, strayLoopControl } = this.context;
    const pausesFirst = this.sub.role === "file" && isDebugging() && pausesAtStart(source);
    return { ...modes, file: source.file, pausesFirst, pollsSignals, strayLoopControl, formatLines: this.formatLines };
  }

  make(unit: Unit): Made {
    if (!this.use) return this.prepare()(unit);
    this.positional = true;
    return useEntry(unit, this.use) as Made;
  }

  prepare(): Compiled<Made>["make"] {
    return (this.factory ??= this.load());
  }

  private load(): Compiled<Made>["make"] {
    try {
      const { factory, helpers, info } = this.generate(this.context.modes);
      this.positional = info.positional;
      this.shifts = info.shifts;
      if (isDebugging()) return evaluateScript(debuggableScript(withHelpers(factory, helpers), this.context.source));
      return evaluateLinkable((this.text = printLinkable(factory, helpers)));
    } catch (thrown) {
      if (thrown instanceof LoweringError) die(thrown, thrown.message);
      throw thrown;
    }
  }
}
