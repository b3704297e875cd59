// `system`, `exec` and backticks.
import { Exit } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { warnIf } from "../../core/warnings";
import { runBlocking, runChild, runInstead, waitForChild } from "../../host/children";
import { errorText } from "../../host/error-table";
import { ENOENT, fail } from "../../host/errors";
import { EXECUTE, mayAccess } from "../../host/files";
import { environmentVariable, host } from "../../host/host";
import type { Command } from "../../host/launch";
import { exitProcess } from "../../host/process";
import { dieBySignal, signalsExpected } from "../../host/signals";
import { Scalar } from "../../values/scalar";
import { LIST, nothing, type Result, type Value, type Want } from "../../values/value";
import { writeError } from "../messages";
import { bytesOf } from "../names";
import { decodeInput, readRecord } from "../records";
import { flushAll } from "../standard";
import { recordSeparator } from "../state";
import { defaultLayers, pushLayers } from "../streams/layers";
import { ScalarStream } from "../streams/scalar-stream";
import { startPiped } from "./piped-open";
import { setChildStatus } from "./status";

const NEEDS_SHELL = /[$&*(){}[\]'";\\|?<>~`]|\n.|^(?:\.|exec)\s|^\w+=/s;

function isOnPath(program: string): boolean {
  const folders = program.includes("/") ? [""] : (environmentVariable("PATH") ?? "/bin:/usr/bin").split(":");
  return folders.some((folder) => mayAccess(folder ? `${folder}/${program}` : program, EXECUTE));
}

/** A single string goes to the shell only if it uses the shell's syntax. A list never does. */
export function commandFrom(site: Site, values: Value[], program?: string): Command | undefined {
  let args = values.map((value, index) => bytesOf(value, site, index));
  if (args.length === 1 && program === undefined) {
    const line = args[0].replace(/^[ \t-\r]+/, "");
    // Perl does a final `2>&1` itself, so a missing program is its failure rather than the shell's.
    const merged = /^(\S+)(.*)\s2>&1\s*$/s.exec(line);
    if (merged && !NEEDS_SHELL.test(merged[1] + merged[2]) && !isOnPath(merged[1]))
      return { program: merged[1], args: [merged[1]], mergesErrors: true };
    if (NEEDS_SHELL.test(line)) return { program: "/bin/sh", args: ["sh", "-c", line] };
    args = line.match(/[^ \t-\r]+/g) ?? [];
  }
  const file = program ?? args[0];
  return file ? { program: file, args } : fail(ENOENT);
}

/** Except for `exec`, perl warns in the child that it has forked, so a fatal warning does not end the program. */
export function cannotRun(site: Site, command: Command | undefined, inChild = true): undefined {
  const { errno } = perl;
  if (!command || (inChild && command.mergesErrors)) return fail(errno);
  const complain = (): void => warnIf(site, "exec", `Can't exec "${command.program}": ${errorText(errno)}`);
  const fatal = inChild ? attempt(site, complain) : void complain();
  if (fatal) writeError(site, fatal.value);
  return fail(errno);
}

/** `program` is the indirect object, in a list that is empty if there was none. */
function run(site: Site, program: Value[], values: Value[], runner: typeof runChild): number | undefined {
  const command = commandFrom(site, values, program.length > 0 ? bytesOf(program[0], site) : undefined);
  flushAll();
  return (command && runner(command)) ?? cannotRun(site, command, runner !== runInstead);
}

export const system = (site: Site, program: Value[], values: Value[]): number =>
  setChildStatus(run(site, program, values, runChild) ?? -1);

/** Node cannot replace its process, so this runs the command and then ends as the command did. */
export function exec(site: Site, program: Value[], values: Value[]): Value {
  const status = run(site, program, values, runInstead);
  if (status === undefined) return 0;
  if (status & 0x7f) dieBySignal(status & 0x7f);
  if (host().ownsProcess) exitProcess(status >> 8);
  throw new Exit(status >> 8);
}

function capture(command: Command): { status: number; output: string } | undefined {
  if (!signalsExpected()) return runBlocking(command, true);
  const started = startPiped(command, false);
  if (!started) return undefined;
  try {
    return { output: started.stream.read(Infinity), status: waitForChild(started.child)?.status ?? -1 };
  } finally {
    started.stream.close();
  }
}

export function readpipe(site: Site, want: Want, line: Value): Result {
  const command = commandFrom(site, [line]);
  flushAll();
  const result = command && capture(command);
  setChildStatus(result?.status ?? -1);
  if (!result) return cannotRun(site, command) ?? nothing(want);
  perl.errno = 0;
  const { top } = pushLayers(site, new ScalarStream(new Scalar(result.output)), defaultLayers(site, false), "r");
  if (want !== LIST) return decodeInput(site, top, top.read(Infinity));
  const lines: Value[] = [];
  for (let record; (record = readRecord(site, top, recordSeparator())) !== undefined;)
    lines.push(decodeInput(site, top, record));
  return lines;
}
