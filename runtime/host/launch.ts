// What a child process starts with: its arguments, environment, directory and descriptors.
import { isUtf8, toNative } from "./bytes";
import { type Channel, type Loan, readChannel, SEEK_SET } from "./channel";
import { descriptors } from "./descriptors";
import { openTemporaryFile } from "./file-channel";
import { host } from "./host";

export interface Command {
  /** It ended in `2>&1`, so perl's complaint that it cannot run would not reach standard error. */
  readonly mergesErrors?: boolean;
  readonly program: string;
  /** The first is the name that the program sees as its own. */
  readonly args: readonly string[];
}

/** By descriptor number: what the child gets in place of ours. */
export type Redirections = readonly (Channel | undefined)[];

export interface Launch {
  file: string;
  args: string[];
  options: { argv0: string; cwd?: string; env: Record<string, string>; stdio: (number | "ignore" | "pipe")[] };
  /** To call once the child has ended. */
  settle(this: void): void;
}

/** A NUL ends a string for the system, where Node would refuse it. */
const nativeWord = (bytes: string): string => toNative(bytes.split("\0")[0]);

export function prepareLaunch(command: Command, redirections: Redirections): Launch {
  const { environment, directory } = host();
  const table = descriptors();
  const loans = new Map<Channel, Loan | undefined>();
  const stdio = Array.from({ length: Math.max(table.length, redirections.length) }, (_, fd) => {
    const channel = redirections[fd] ?? (table[fd]?.inheritable ? table[fd].channel : undefined);
    if (channel && !loans.has(channel)) loans.set(channel, channel.lend() ?? lendThroughFile(channel, fd === 0));
    return (channel && loans.get(channel)?.fd) ?? "ignore";
  });
  const env = Object.fromEntries(Array.from(environment, (entry) => entry.map(nativeWord) as [string, string]));
  const { program, args } = withExactBytes(command);
  return {
    file: nativeWord(program),
    args: args.slice(1).map(nativeWord),
    options: { argv0: nativeWord(args[0] ?? program), cwd: directory && toNative(directory), env, stdio },
    settle: () => loans.forEach((loan) => loan?.settle?.()),
  };
}

/** Stands a temporary file in for a channel that has no descriptor, such as an embedded script's output. */
function lendThroughFile(channel: Channel, isInput: boolean): Loan | undefined {
  const file = openTemporaryFile();
  if (!file) return undefined;
  if (isInput) readChannel(channel, (bytes) => file.write(bytes));
  file.seek(0, SEEK_SET);
  const loan = file.lend();
  const settle = (): void => {
    loan.settle?.();
    if (!isInput) file.seek(0, SEEK_SET);
    readChannel(file, (bytes) => (isInput ? channel.giveBack?.(bytes) : channel.write(bytes)));
    file.close();
  };
  return { fd: loan.fd, settle };
}

/**
 * Node passes only UTF-8 to a child. Other bytes are spelt in octal for `printf` to rebuild, so the shell that does
 * this never sees the text of an argument.
 */
function withExactBytes(command: Command): Command {
  const variables = [...host().environment].map(([name, value]) => `${name}=${value}`).filter((text) => !isUtf8(text));
  const words = [command.program, ...command.args.slice(1)];
  if (variables.length === 0 && words.every(isUtf8)) return command;
  const octal = (word: string): string => word.replace(/./gs, (byte) => `\\${byte.charCodeAt(0).toString(8)}`);
  const script = 'for word do shift; word=$(printf "$word."); set -- "$@" "${word%.}"; done; exec "$@"';
  const prefix = variables.length > 0 ? ["/usr/bin/env", ...variables] : [];
  return { program: "/bin/sh", args: ["sh", "-c", script, "sh", ...[...prefix, ...words].map(octal)] };
}
