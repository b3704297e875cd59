// The Node process itself. Nothing here needs an interpreter.
import { fromNative } from "./bytes";
import { quietly } from "./errors";
import { fs } from "./node";

/** Node decodes arguments and the environment as UTF-8, and leaves this where that failed. */
const REPLACEMENT = "\ufffd";

/** Linux keeps the original bytes. */
const originalStrings = (file: string): string[] | undefined =>
  quietly(() => fs().readFileSync(`/proc/self/${file}`, "latin1").split("\0").slice(0, -1));

/** The arguments after the JavaScript file's name, as bytes. */
export function processArguments(): string[] {
  const args = process.argv.slice(2);
  const original = args.some((arg) => arg.includes(REPLACEMENT)) ? originalStrings("cmdline") : undefined;
  return original?.slice(-args.length) ?? args.map(fromNative);
}

export function processEnvironment(): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [key, value = ""] of Object.entries(process.env)) {
    const name = fromNative(key);
    const entry = value.includes(REPLACEMENT)
      ? originalStrings("environ")?.find((line) => line.startsWith(`${name}=`))
      : undefined;
    variables.set(name, entry?.slice(name.length + 1) ?? fromNative(value));
  }
  return variables;
}

/** The JavaScript file that Node was started with. */
export const programPath = (): string => fromNative(process.argv[1] ?? process.execPath);

export const processId = (): number => process.pid;
export const parentProcessId = (): number => process.ppid;

export const processorName = (): string =>
  ({ x64: "x86_64", arm64: "aarch64" })[process.arch as string] ?? process.arch;

/** `$^O`. */
export const systemName = (): string => (process.platform === "win32" ? "MSWin32" : process.platform);

/** Ends the process at once. Flush first. */
export function exitProcess(status: number): never {
  process.exit(status & 0xff);
}

export const whenProcessEnds = (action: () => void): void => void process.once("exit", action);
