// The command that stands in for `perl`.
import { activate, perl } from "../../runtime/core/interpreter";
import { SMALL_PROGRAM, tuneFor } from "../../runtime/host/tuning";
import { exitProcess, processArguments } from "../../runtime/host/process";
import { type Supplies, supply } from "../../runtime/loader/loader";
import { completes, createInterpreter, finishProgram, runProgram, setArguments } from "../../runtime/loader/program";
import type { Source } from "../../runtime/loader/steps";
import { CachingCompiler } from "../cache/caching-compiler";
import { scanProgram } from "../driver/scan-program";
import { readProgram } from "./read-program";

const MAY_RUN_LONG = /\b(?:for|foreach|while|until|map|sub)\b/;

export function main(builtins: Supplies): never {
  tuneFor("loading");
  // Which mode the program needs is known only once it has been read, and counts can be dropped but not made up.
  activate(createInterpreter(true, { ownsProcess: true }, builtins));
  let program: { source: Source; compiler: CachingCompiler } | undefined;
  completes(() => {
    const { source, args } = readProgram(processArguments());
    const compiler = new CachingCompiler(scanProgram(source));
    setArguments(source.file, args);
    supply({ compiler: () => compiler });
    perl.counting = compiler.modes.counting;
    program = { source, compiler };
  });
  perl.resume();
  const tune = (): void => {
    const isSmall = program!.compiler.bytesCompiled < SMALL_PROGRAM;
    tuneFor(isSmall && MAY_RUN_LONG.test(program!.source.text) ? "small" : undefined);
  };
  const status = program ? runProgram(program.source, tune) : finishProgram();
  tuneFor(undefined);
  program?.compiler.save();
  exitProcess(status);
}
