// How the host fails: it sets `$!` and returns undefined or false.
import { perl } from "../core/interpreter";
import { errorNumber, errorText } from "./error-table";

export const EPERM = 1;
export const ENOENT = 2;
export const EINTR = 4;
export const EIO = 5;
export const EBADF = 9;
export const ECHILD = 10;
export const EAGAIN = 11;
export const EACCES = 13;
export const ENOTDIR = 20;
export const EISDIR = 21;
export const EINVAL = 22;
export const ENOTTY = 25;
export const ESPIPE = 29;
export const EPIPE = 32;
export const ERANGE = 34;
export const ENOSYS = 38;
export const ENOTSOCK = 88;

export function fail(errno: number): undefined {
  perl.errno = errno;
  return undefined;
}

/** `$!` as a string. */
export const lastError = (): string => errorText(perl.errno);

/** Runs `body`, and leaves `$!` as it was before. */
export function keepingErrno<T>(body: () => T): T {
  const { errno } = perl;
  const result = body();
  perl.errno = errno;
  return result;
}

/** The number for something that Node threw. Anything but a refusal by the system or by Node is thrown on. */
export function errnoOf(thrown: unknown): number {
  const code = (thrown as { code?: unknown } | undefined)?.code;
  if (typeof code !== "string") throw thrown;
  return errorNumber(code) ?? EINVAL;
}

/** Makes a call into Node that returns something. */
export function systemCall<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (thrown) {
    return fail(errnoOf(thrown));
  }
}

/** Makes one that only works or fails. */
export const succeeds = (call: () => unknown): boolean => systemCall(() => (call(), true)) ?? false;

/** Makes one whose failure is no business of the program's, and leaves `$!` alone. */
export function quietly<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (thrown) {
    errnoOf(thrown);
    return undefined;
  }
}
