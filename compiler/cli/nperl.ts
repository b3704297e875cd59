// The command that stands in for `perl`.
import { activate, perl } from "../../runtime/core/interpreter";
import { exitProcess, processArguments } from "../../runtime/host/process";
import { type Supplies, supply } from "../../runtime/loader/loader";
import { completes, createInterpreter, finishProgram, runProgram, setArguments } from "../../runtime/loader/program";
import type { Source } from "../../runtime/loader/steps";
import { LiveCompiler } from "../driver/compiler";
import { scanProgram } from "../driver/scan-program";
import { parseSwitches } from "../switches";

export function main(builtins: Supplies): never {
  // Which mode the program needs is known only once it has been read, and counts can be dropped but not made up.
  activate(createInterpreter(true, { ownsProcess: true }, builtins));
  let source: Source | undefined;
  completes(() => {
    const { args, ...program } = parseSwitches(processArguments());
    const modes = scanProgram(program);
    setArguments(program.file, args);
    supply({ compiler: () => new LiveCompiler(modes) });
    perl.counting = modes.counting;
    source = { ...program, origin: "program" };
  });
  perl.resume();
  exitProcess(source ? runProgram(source) : finishProgram());
}
