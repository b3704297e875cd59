// An interpreter's input and output state.
import type { Glob } from "../core/glob";
import { perInterpreter, perl } from "../core/interpreter";
import { NOWHERE, type Site } from "../core/site";
import type { FileStatus } from "../host/files";
import { owned } from "../lifetimes/counts";
import { isFreed } from "../lifetimes/destroy";
import type { Value } from "../values/value";
import type { Handle } from "./handle";

/** By descriptor number. */
export const STANDARD_HANDLES = ["STDIN", "STDOUT", "STDERR"];

/** What `_` stands for. */
export interface LastStatus {
  readonly status: FileStatus | undefined;
  readonly followedLinks: boolean;
  /** The path or the handle, which `-T _` reads. */
  readonly source: string | Glob | undefined;
}

class IoState {
  readonly standardOutput = owned(perl.main.glob("STDOUT"));
  readonly standardError = owned(perl.main.glob("STDERR"));
  readonly argv = owned(perl.main.glob("ARGV"));
  /** `$,`, `$\` and `$/`. */
  readonly fieldSeparator = perl.main.glob(",");
  readonly recordEnd = perl.main.glob("\\");
  readonly recordSeparator = perl.main.glob("/");
  selected = owned(this.standardOutput);
  /** The handle that `$.` is about. It is not kept alive. */
  lastRead: Glob | undefined = undefined;
  lastStatus: LastStatus = { status: undefined, followedLinks: true, source: undefined };
  /** `${^CHILD_ERROR_NATIVE}`. */
  nativeStatus = 0;
  /** `${^UNICODE}`, from `-C`. */
  unicodeFlags = 0;
  /** Those to flush before a child starts and at the end. */
  readonly open = new Set<Handle>();
  /** Where the transfer under way was asked for, for the warnings of layers. */
  site: Site = NOWHERE;
}

export const ioState = perInterpreter(() => new IoState());

export const recordSeparator = (): Value => ioState().recordSeparator.scalar.get();

/** The glob last read from, unless it has been freed. */
export function lastReadGlob(): Glob | undefined {
  const { lastRead } = ioState();
  return lastRead && !isFreed(lastRead) ? lastRead : undefined;
}
