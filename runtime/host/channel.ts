// What a descriptor refers to. Duplicates share one channel, and so its position.
import { ESPIPE, fail } from "./errors";
import type { FileStatus } from "./files";

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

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
  seek(_offset: number, _whence: number): number | undefined {
    return fail(ESPIPE);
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
