// The one way into the parser and the back end, which `nperl` does not load for as long as its cache will do.
import { isDebugging } from "../../runtime/host/debugger";
import type { Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { parse } from "../parse";
import { CompileError } from "../parse/errors";
import { GeneratedCode, type Modes, type UnitContext } from "./generated-code";
import { LiveHost } from "./host";
import { Journal } from "./journal";

/** Returns all the steps, having performed those that are not `done`. */
export function parseUnit(
  source: Source,
  unit: Unit,
  done: readonly Step[],
  modes: Modes,
  reject: (error: CompileError) => never,
): readonly Step[] {
  const journal = new Journal(unit, done);
  const pollsSignals = /\b(?:u?alarm|setitimer|sigaction|sigtrap)\b|[$@]SIG\{\s*(?!['"]?_)/.test(source.text);
  const context: UnitContext = { modes, source, pollsSignals, strayLoopControl: false };
  const host = new LiveHost(unit, journal, context);
  const onInheritedUse = (index: number, line: number): void => host.perform(["inherit", index, line]);
  try {
    const { main, hasStrayLoopControl } = parse({ wide: false, inherited: [], ...source, onInheritedUse }, host);
    context.strayLoopControl = hasStrayLoopControl;
    journal.perform(["body", new GeneratedCode(main, context)]);
  } catch (thrown) {
    if (thrown instanceof CompileError) reject(thrown);
    throw thrown;
  }
  // A breakpoint can bind only to code that exists.
  if (isDebugging()) for (const part of journal.steps.flat()) if (part instanceof GeneratedCode) part.prepare();
  return journal.steps;
}
