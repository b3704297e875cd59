// The flags of `sysopen`, with Linux's values on every platform.
import { fs } from "./node";

export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_ACCMODE = 3;
export const O_CREAT = 0o100;
export const O_EXCL = 0o200;
export const O_NOCTTY = 0o400;
export const O_TRUNC = 0o1000;
export const O_APPEND = 0o2000;
export const O_NONBLOCK = 0o4000;
export const O_DIRECTORY = 0o200000;
export const O_NOFOLLOW = 0o400000;
export const O_SYNC = 0o4010000;

/** The same flags as this platform numbers them. */
export function nativeFlags(flags: number): number {
  if (process.platform === "linux" && process.arch === "x64") return flags;
  const portable = { O_CREAT, O_EXCL, O_NOCTTY, O_TRUNC, O_APPEND, O_NONBLOCK, O_DIRECTORY, O_NOFOLLOW, O_SYNC };
  let native = flags & O_ACCMODE;
  for (const [name, bits] of Object.entries(portable)) {
    if ((flags & bits) === bits) native |= fs().constants[name as keyof typeof portable] ?? 0;
  }
  return native;
}
