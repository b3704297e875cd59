// The compiler as the runtime sees it: parse, performing each step on the way.
import { die } from "../../runtime/core/errors";
import { isDebugging } from "../../runtime/host/debugger";
import { replay } from "../../runtime/loader/compile";
import type { Compiler } from "../../runtime/loader/loader";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { parse } from "../parse";
import { CompileError } from "../parse/errors";
import { EvalCache } from "./eval-cache";
import { GeneratedCode, type Modes, type UnitContext } from "./generated-code";
import { LiveHost } from "./host";
import { Journal } from "./journal";

export class LiveCompiler implements Compiler {
  private readonly evals = new EvalCache();

  constructor(readonly modes: Modes) {}

  compile(source: Source, unit: Unit): void {
    const steps = isDebugging() ? undefined : this.evals.find(source, unit);
    if (steps) replay({ source, steps }, unit);
    else this.resume(source, unit, []);
  }

  resume(source: Source, unit: Unit, done: readonly Step[]): void {
    this.compiled({ source, steps: this.parse(source, unit, done) }, unit);
  }

  /** Returns all the steps, having performed those that are not `done`. */
  protected parse(source: Source, unit: Unit, done: readonly Step[]): readonly Step[] {
    const journal = new Journal(unit, done);
    const pollsSignals = /\b(?:u?alarm|setitimer|sigaction|sigtrap)\b|[$@]SIG\{\s*(?!['"]?_)/.test(source.text);
    const context: UnitContext = { modes: this.modes, source, pollsSignals, strayLoopControl: false };
    const host = new LiveHost(unit, journal, context);
    const onInheritedUse = (index: number, line: number): void => host.perform(["inherit", index, line]);
    try {
      const { main, hasStrayLoopControl } = parse({ wide: false, inherited: [], ...source, onInheritedUse }, host);
      context.strayLoopControl = hasStrayLoopControl;
      journal.perform(["body", new GeneratedCode(main, context)]);
    } catch (thrown) {
      if (thrown instanceof CompileError) this.rejected(thrown, unit);
      throw thrown;
    }
    // A breakpoint can bind only to code that exists.
    if (isDebugging()) for (const part of journal.steps.flat()) if (part instanceof GeneratedCode) part.prepare();
    return journal.steps;
  }

  /** Called with each unit that has been parsed to its end. */
  protected compiled(recording: Recording, unit: Unit): void {
    this.evals.keep(recording, unit, this.modes.pads);
  }

  protected rejected({ message }: CompileError, unit: Unit): never {
    die(unit.site(), message);
  }
}
