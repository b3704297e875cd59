// One step's syntax tree, which becomes JavaScript when it is first needed.
import { die } from "../../runtime/core/errors";
import type { Compiled } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import type { FormatLine, Sub } from "../ast";
import { generate } from "../generate";
import { LoweringError } from "../lower/context";
import { evaluateLinkable, printLinkable } from "./evaluate";

/** The choices that hold for a whole program. */
export interface Modes {
  counting: boolean;
  /** Every lexical can be found by name, for PadWalker. */
  pads: boolean;
}

/** What the steps of one unit share. */
export interface UnitContext {
  readonly modes: Modes;
  readonly file: string;
  /** The source sets an alarm or a signal handler, so its loops must look for signals. */
  readonly pollsSignals: boolean;
  /** Known once the parse is over. */
  strayLoopControl: boolean;
}

export type Generated = ReturnType<typeof generate>;

export class GeneratedCode<Made> implements Compiled<Made> {
  positional: boolean | undefined = undefined;
  shifts: number | undefined = undefined;
  /** The JavaScript, once it has been needed. */
  text: string | undefined = undefined;
  private factory: Compiled<Made>["make"] | undefined = undefined;

  constructor(
    readonly sub: Sub,
    private readonly context: UnitContext,
    private readonly formatLines?: FormatLine[],
  ) {}

  /** May throw a `LoweringError`. */
  generate(modes: Modes): Generated {
    const { file, pollsSignals, strayLoopControl } = this.context;
    return generate(this.sub, { ...modes, file, pollsSignals, strayLoopControl, formatLines: this.formatLines });
  }

  make(unit: Unit): Made {
    return (this.factory ??= this.load())(unit);
  }

  private load(): Compiled<Made>["make"] {
    try {
      const { factory, helpers, info } = this.generate(this.context.modes);
      this.positional = info.positional;
      this.shifts = info.shifts;
      return evaluateLinkable((this.text = printLinkable(factory, helpers)));
    } catch (thrown) {
      if (thrown instanceof LoweringError) die(thrown, thrown.message);
      throw thrown;
    }
  }
}
