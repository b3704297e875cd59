// A whole program, from a new interpreter to its exit status.
import { untie } from "../builtins/tie/functions";
import { ControlTransfer, Exit } from "../core/errors";
import { activate, Interpreter, perl } from "../core/interpreter";
import { attempt, asException, type Checkpoint, checkpoint, rollBack } from "../core/try";
import { configureHost, type HostOptions } from "../host/host";
import { exitProcess, processArguments, programPath } from "../host/process";
import { writeError } from "../io/messages";
import { applySettings } from "../io/settings";
import { closeAll, finishOutput, flushAll, openStandardHandles } from "../io/standard";
import { destroyRemaining } from "../lifetimes/global";
import { installCore } from "../modules/core";
import { NOWHERE } from "../core/site";
import { compileUnit, runUnit } from "./compile";
import { defaultSearchPath } from "./library";
import { type Supplies, supply } from "./loader";
import { reportSingleMentions } from "./once";
import { runQueue } from "./phases";
import type { Recording, Source } from "./steps";

/** Makes an interpreter with the standard handles, `@INC` and the subs that need no module. It is left inactive. */
export function createInterpreter(counting: boolean, host: HostOptions, supplies: Supplies): Interpreter {
  const interpreter = new Interpreter(counting);
  interpreter.run(() => {
    configureHost(host);
    supply(supplies);
    openStandardHandles();
    installCore();
    perl.main.glob("INC").array.assign(defaultSearchPath());
  });
  return interpreter;
}

/** Sets `$0` and `@ARGV`. */
export function setArguments(name: string, args: string[]): void {
  perl.main.glob("0").scalar.set(name);
  perl.main.glob("ARGV").array.assign([...args]);
}

/** The same for built code. */
export function setBuiltArguments(args: string[], name = programPath()): void {
  setArguments(name, args);
  // `$^X` must not name the JavaScript file: a program that asks it for `-V` would start itself without end.
  perl.main.glob("\x18").scalar.set("nperl");
}

/** Runs one stretch of the program. If that exits or dies, this sets `$?` as perl would and returns false. */
export function completes(stretch: () => void, point: Checkpoint = checkpoint()): boolean {
  try {
    stretch();
    rollBack(point);
    return true;
  } catch (thrown) {
    completes(() => noteFailure(thrown), point);
    return false;
  }
}

function noteFailure(thrown: unknown): void {
  if (thrown instanceof ControlTransfer) {
    if (thrown instanceof Exit) perl.status = thrown.status;
    return;
  }
  const { site, value } = asException(thrown);
  const status = perl.errno & 0xff || (perl.status >> 8) & 0xff || 0xff;
  const failure = attempt(site, () => writeError(site, value));
  if (failure) {
    // Only a tied `STDERR` can die here, and the handle beneath it reports that.
    untie(site, perl.glob("STDERR"));
    writeError(failure.site, failure.value);
  }
  perl.status = status;
}

/** Takes the running interpreter through every phase, and returns the exit status. */
export function runProgram(input: Source | Recording, beforeRun?: () => void): number {
  const { file, checkOnly, settings } = "steps" in input ? input.source : input;
  let body: (() => void) | undefined;
  // As in perl 5.36, an `exit 0` at compile time ends only its own stage.
  const goesOn = (stage: () => void): boolean => completes(stage) || perl.status === 0;
  const stages = [
    goesOn(() => {
      if (settings) applySettings(settings);
      const unit = compileUnit(input);
      reportSingleMentions();
      body = () => runUnit(unit);
    }),
    goesOn(() => runQueue("UNITCHECK")),
    goesOn(() => runQueue("CHECK")),
  ];
  const compiled = !stages.includes(false);
  if (checkOnly) {
    if (compiled) writeError(NOWHERE, `${file} syntax OK\n`);
    flushAll();
    return compiled ? 0 : perl.status & 0xff;
  }
  if (compiled && completes(() => runQueue("INIT")) && body) {
    perl.phase = "RUN";
    beforeRun?.();
    if (completes(body)) perl.status = 0;
  }
  return finishProgram();
}

/** Runs the `END` blocks and the remaining destructors, and returns the exit status. */
export function finishProgram(): number {
  // An `exit` or `die` in one block does not stop the rest.
  while (!completes(() => runQueue("END")));
  const status = perl.status & 0xff;
  let written = true;
  completes(() => (written = finishOutput()));
  perl.phase = "DESTRUCT";
  const outcome = completes(destroyRemaining) ? status : perl.status & 0xff;
  completes(() => closeAll(outcome === 0));
  return outcome || (written ? 0 : 1);
}

/** The whole life of a built executable. */
export function runExecutable(main: Recording, counting: boolean, supplies: Supplies): never {
  activate(createInterpreter(counting, { ownsProcess: true }, supplies));
  setBuiltArguments(processArguments());
  exitProcess(runProgram(main));
}
