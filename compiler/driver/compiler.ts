// The compiler as the runtime sees it: parse, performing each step on the way.
import { die } from "../../runtime/core/errors";
import { isDebugging } from "../../runtime/host/debugger";
import { replay } from "../../runtime/loader/compile";
import type { Compiler } from "../../runtime/loader/loader";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import type { CompileError } from "../parse/errors";
import { EvalCache } from "./eval-cache";
import type { Modes } from "./generated-code";
import { parseUnit } from "./parse-unit";

export class LiveCompiler implements Compiler {
  protected readonly evals = new EvalCache();

  constructor(readonly modes: Modes) {}

  compile(source: Source, unit: Unit): void {
    const steps = isDebugging() ? undefined : this.recordedEval(source, unit);
    if (steps) replay({ source, steps }, unit);
    else this.resume(source, unit, []);
  }

  resume(source: Source, unit: Unit, done: readonly Step[]): void {
    this.compiled({ source, steps: this.parse(source, unit, done) }, unit);
  }

  protected recordedEval(source: Source, unit: Unit): readonly Step[] | undefined {
    return this.evals.find(source, unit);
  }

  protected parse(source: Source, unit: Unit, done: readonly Step[]): readonly Step[] {
    return parseUnit(source, unit, done, this.modes, (error) => this.rejected(error, unit));
  }

  /** Called with each unit that has been parsed to its end. */
  protected compiled(recording: Recording, unit: Unit): void {
    this.evals.keep(recording, unit, this.modes.pads);
  }

  protected rejected({ message }: CompileError, unit: Unit): never {
    die(unit.site(), message);
  }
}
