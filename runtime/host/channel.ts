// What a descriptor refers to. Duplicates share one channel, and so its position.
// This imports no code, so that it loads before its subclasses.
import type { FileStatus } from "./files";

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

/** How many bytes to read at a time. */
export const CHUNK = 1 << 16;

/** A descriptor of Node's for a child process to use, until `settle` takes in what the child did with it. */
export interface Loan {
  readonly fd: number;
  settle?(): void;
}

export abstract class Channel {
  /** How many descriptors refer to it. */
  users = 0;
  /** `O_NONBLOCK`: fail with `EAGAIN` rather than wait. */
  nonBlocking = false;
  /** Node's descriptor, if there is one. */
  readonly fd: number | undefined = undefined;

  /** `flags` are those of `sysopen`. */
  constructor(public flags: number) {}

  /** Up to `size` bytes, and "" at the end. */
  abstract read(size: number): string | undefined;

  /** Returns how many bytes were taken. */
  abstract write(bytes: string): number | undefined;

  abstract status(): FileStatus | undefined;

  /** Returns the new position. */
  abstract seek(offset: number, whence: number): number | undefined;

  /** Undefined if it has no descriptor to lend. */
  lend(): Loan | undefined {
    return undefined;
  }

  /** Adds to its input what a child process was given and left unread. */
  giveBack?(bytes: string): void;

  /** Whether a read can keep the program waiting, as on a pipe or terminal. */
  get isSlow(): boolean {
    return false;
  }

  /** Whether a read would return at once. */
  get ready(): boolean {
    return true;
  }

  get isTerminal(): boolean {
    return false;
  }

  close(): boolean {
    return true;
  }
}

/** Passes each piece of a channel to `take`. Returns false if a read fails. */
export function readChannel(channel: Channel, take: (bytes: string) => void): boolean {
  for (;;) {
    const bytes = channel.read(CHUNK);
    if (!bytes) return bytes === "";
    take(bytes);
  }
}

export function writeChannel(channel: Channel, bytes: string): boolean {
  for (let at = 0, written; at < bytes.length; at += written) {
    written = channel.write(bytes.slice(at));
    if (written === undefined) return false;
  }
  return true;
}
