import { spawn } from "node:child_process";
import type { CommandModule, InferredOptionTypes } from "yargs";
import { packageFile } from "../../build/installation";
import { sharedOptions } from "./options";

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Where the script's name is among the arguments of `run`. All that follows it belongs to the script. */
export function scriptIndex(args: string[]): number {
  const takesValue = (arg: string): boolean => /^(?:-I|--lifetimes)$/.test(arg);
  return args.findIndex((arg, index) => index > 0 && !/^-./.test(arg) && !takesValue(args[index - 1]));
}

/** Becomes `nperl`, as nearly as Node can: the same streams, and the same end. */
function runNperl(args: string[], env: NodeJS.ProcessEnv, nodeOptions: string[]): void {
  // The first line of nperl is a shell's command that starts Node with a large stack, but passes it no options.
  const launcher = process.platform === "win32" || nodeOptions.length > 0 ? process.execPath : "/bin/sh";
  const child = spawn(launcher, [...nodeOptions, packageFile("bin/nperl.js"), ...args], { stdio: "inherit", env });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => {
    if (signal === null) process.exit(status!);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

const options = {
  ...sharedOptions,
  inspect: {
    type: "string",
    describe: "Let a debugger attach, at 127.0.0.1:9229 or as given by --inspect=[HOST:]PORT",
  },
  "inspect-brk": { type: "string", describe: "The same, but wait for it, and pause at the first statement" },
} as const;

/** Written bare, these must not take the script's name as their value. */
export const withInspectorAddress = (arg: string): string => (/^--inspect(?:-brk)?$/.test(arg) ? `${arg}=9229` : arg);

type RunArguments = InferredOptionTypes<typeof options> & { script: string };

export const runCommand = (scriptArguments: string[]): CommandModule<object, RunArguments> => ({
  command: "run <script>",
  describe: "Compile a script in memory and run it. Arguments after its name go to the script",
  builder: (yargs) => yargs.positional("script", { type: "string", demandOption: true }).options(options),
  handler({ script, lifetimes, inspect, inspectBrk, I: libraries }) {
    const env = { ...process.env };
    if (lifetimes !== "auto") env.PERL2JS_LIFETIMES = lifetimes;
    const inspector = inspectBrk ? [`--inspect-wait=${inspectBrk}`] : inspect ? [`--inspect=${inspect}`] : [];
    if (inspectBrk) env.PERL2JS_PAUSE = `${process.pid}`;
    runNperl([...libraries.map((folder) => `-I${folder}`), "--", script, ...scriptArguments], env, inspector);
  },
});
