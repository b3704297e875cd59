// Runs the project's commands as a user would.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { environment } from "./recordings.cjs";

export const ROOT = join(__dirname, "../..");
export const NPERL = join(ROOT, "bin/nperl.js");
export const PERL2JS = join(ROOT, "bin/perl2js.js");

const TIME_LIMIT_MS = 100_000;

/** The streams are bytes, one to a character. A process that was killed has the signal's name as its status. */
export interface Outcome {
  stdout: string;
  stderr: string;
  status: number | string;
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

export function run(command: string, args: string[], { cwd, env, input = "" }: RunOptions = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: { ...environment, ...env },
      timeout: TIME_LIMIT_MS,
      killSignal: "SIGKILL",
    });
    const streams = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("latin1").on("data", (text: string) => (streams[name] += text));
    }
    // A program need not read its input.
    child.stdin.on("error", () => {}).end(input, "latin1");
    child.on("error", reject).on("close", (code, signal) => resolve({ ...streams, status: code ?? signal! }));
  });
}

export const nperl = (args: string[], options?: RunOptions): Promise<Outcome> => run(NPERL, args, options);

export const perl2js = (args: string[], options?: RunOptions): Promise<Outcome> => run(PERL2JS, args, options);

export const node = (args: string[], options: RunOptions): Promise<Outcome> => run(process.execPath, args, options);

/** Fails with all that the command printed. */
export async function succeed(command: Promise<Outcome>): Promise<string> {
  const { stdout, stderr, status } = await command;
  if (status !== 0) throw new Error(`status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs TypeScript's compiler as a strict user would, and fails if that does. */
export const tsc = (args: string[], options: RunOptions): Promise<string> =>
  succeed(node([join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", ...args], options));

/** The caller removes it. */
export const newTemporaryFolder = (): string => mkdtempSync(join(tmpdir(), "perl2js-test-"));

/** Gives `body` an empty folder, and removes it afterwards. */
export async function inTemporaryFolder<T>(body: (folder: string) => Promise<T>): Promise<T> {
  const folder = newTemporaryFolder();
  try {
    return await body(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
