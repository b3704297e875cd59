// From an argument to its handle, and the warnings for a handle that will not do.
import { globOf } from "../core/dereference";
import { Glob, GlobValue, newGlob } from "../core/glob";
import { Hint } from "../core/hints";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { EBADF, fail } from "../host/errors";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { ScalarRef } from "../values/scalar";
import type { Value } from "../values/value";
import { Handle } from "./handle";
import type { Stream } from "./streams/stream";

/** A name is allowed even under `strict refs`, and creates nothing. */
export function handleGlob(value: Value, site: Site): Glob {
  if (value instanceof Glob && value.blessed === undefined) return value;
  return existingGlob(value, site) ?? newGlob(perl.main, "");
}

function existingGlob(value: Value, site: Site): Glob | undefined {
  if (value instanceof Referent || value instanceof GlobValue) return globOf(value, site);
  if (value === undefined && site.hints.bits & Hint.strictRefs) return globOf(value, site);
  return perl.findGlob(toChars(value, site, 0), site.hints.package);
}

/** `defined *$name`. */
export const globExists = (value: Value, site: Site): boolean =>
  value !== undefined && existingGlob(value, site) !== undefined;

/** The same, for the functions that give a new name its glob. */
export function namedOrHandleGlob(value: Value, site: Site): Glob {
  if (value === undefined || value instanceof Referent || value instanceof GlobValue) return globOf(value, site);
  return perl.glob(toChars(value), site.hints.package);
}

/** For the functions that take either a handle or a file's name: the glob, unless the value is a name. */
export function globIfHandle(value: Value, site: Site): Glob | undefined {
  if (typeof value !== "object") return undefined;
  if (value instanceof Glob) return value;
  const inner = value instanceof ScalarRef ? value.target.get() : value;
  if (inner instanceof GlobValue) return inner.glob;
  return value instanceof Handle ? globOf(value, site) : undefined;
}

const spaced = (name: string): string => (name ? ` ${name}` : "");

export function warnNotOpen(site: Site, { name, slots: { io } }: Glob, operation: string): undefined {
  const state = io?.closed ? "closed" : "unopened";
  const call = operation.startsWith("-") ? operation : `${operation}()`;
  warnIf(site, state, `${call} on ${state} filehandle${spaced(name)}`);
  if (io?.directory) warnIf(site, state, `\t(Are you trying to call ${call} on dirhandle${spaced(name)}?)\n`);
}

/** Warns that the handle is not open, and sets `$!`. */
export function notOpen(site: Site, glob: Glob, operation: string): undefined {
  warnNotOpen(site, glob, operation);
  return fail(EBADF);
}

export function wrongWay(site: Site, { name }: Glob, openFor: "input" | "output"): undefined {
  warnIf(site, "io", `Filehandle${spaced(name)} opened only for ${openFor}`);
  return fail(EBADF);
}

export const streamOf = (site: Site, glob: Glob, operation: string): Stream | undefined =>
  glob.slots.io?.stream ?? notOpen(site, glob, operation);

export function readableStream(site: Site, glob: Glob, operation: string): Stream | undefined {
  const stream = streamOf(site, glob, operation);
  return !stream || glob.io.readable ? stream : wrongWay(site, glob, "output");
}

export function writableHandle(site: Site, glob: Glob, operation: string): Handle | undefined {
  const { io } = glob.slots;
  if (!io?.stream) return notOpen(site, glob, operation);
  return io.writable ? io : wrongWay(site, glob, "input");
}
