// A script that JavaScript runs as a function, in a new interpreter each time.
import { fromNative } from "../host/bytes";
import { guestDirectory } from "../host/files";
import type { HostOptions } from "../host/host";
import { MemoryChannel } from "../host/memory-channel";
import { setAlarm } from "../host/signals";
import type { Supplies } from "../loader/loader";
import { createInterpreter, runProgram, setBuiltArguments } from "../loader/program";
import type { Recording } from "../loader/steps";
import type { RunOptions, RunResult } from "./script.mjs";

function check({ args, stdin }: RunOptions): void {
  if (args !== undefined && !Array.isArray(args)) throw new TypeError("args must be an array of strings");
  if (stdin !== undefined && typeof stdin !== "string" && !ArrayBuffer.isView(stdin))
    throw new TypeError("stdin must be a string or a Uint8Array");
}

function surroundings({ env, cwd }: RunOptions): HostOptions {
  const variables = Object.entries(env ?? {}).filter(([, value]) => value !== undefined);
  return {
    environment: env && new Map(variables.map(([name, value]) => [fromNative(name), fromNative(`${value}`)])),
    directory: cwd === undefined ? undefined : guestDirectory(cwd),
  };
}

/** `file` is for `$0`: the built file, where it knows its own name. */
export function embedScript(
  main: () => Recording,
  counting: boolean,
  supplies: Supplies,
  file?: string,
): (options?: RunOptions) => Promise<RunResult> {
  return async function run(options = {}) {
    check(options);
    const { args = [], stdin } = options;
    const input = new MemoryChannel(typeof stdin === "string" ? Buffer.from(stdin) : stdin);
    const [output, errors] = [new MemoryChannel(), new MemoryChannel()];
    const host: HostOptions = { ...surroundings(options), streams: [input, output, errors] };
    const status = createInterpreter(counting, host, supplies).run(() => {
      setBuiltArguments(
        args.map((arg) => fromNative(`${arg}`)),
        file && fromNative(file),
      );
      const outcome = runProgram(main());
      // An alarm that is left set would go off in a later run.
      setAlarm(0);
      return outcome;
    });
    return { stdout: output.contents(), stderr: errors.contents(), status };
  };
}
