// Giving a handle its stream, and taking it away.
import { currentSite } from "../core/frames";
import { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import { onScopeExit } from "../core/scope";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { waitForChild } from "../host/children";
import { closeDescriptor } from "../host/descriptors";
import { EBADF, fail, keepingErrno, lastError } from "../host/errors";
import { O_ACCMODE, O_RDONLY, O_WRONLY } from "../host/open-flags";
import type { Value } from "../values/value";
import type { Handle } from "./handle";
import { handleGlob, notOpen } from "./lookup";
import { setChildStatus } from "./processes/status";
import { ioState } from "./state";
import type { Stream } from "./streams/stream";

/** `flags` are those of `sysopen`. */
export function attachStream({ io, name }: Glob, stream: Stream, flags: number): void {
  io.stream = stream;
  io.readable = (flags & O_ACCMODE) !== O_WRONLY;
  io.writable = (flags & O_ACCMODE) !== O_RDONLY;
  io.closed = io.hasRead = false;
  io.name = name;
  // A file in memory has nothing to flush, and must be free to be collected.
  if (stream.fd >= 0 || stream.below) ioState().open.add(io);
}

/** Closes it and waits for any child. `explicit` is for `close` itself, which reports on the child. */
export function closeHandle(handle: Handle, explicit: boolean): boolean {
  const { stream, child, edit } = handle;
  if (!stream) return fail(EBADF) ?? false;
  handle.stream = handle.child = undefined;
  handle.closed = true;
  ioState().open.delete(handle);
  const earlier = stream.failure;
  const closed = stream.close() && (earlier === 0 || (fail(earlier) ?? false));
  if (edit) return edit.finish(handle, closed, explicit);
  if (child === undefined) return closed;
  const { errno } = perl;
  const status = waitForChild(child)?.status ?? -1;
  if (status !== -1) perl.errno = closed && status !== 0 ? 0 : errno;
  if (explicit) setChildStatus(closed ? status : status || -1);
  return closed && status === 0;
}

export function closeDirectory(handle: Handle): void {
  if (handle.directory?.fd !== undefined) closeDescriptor(handle.directory.fd);
  handle.directory = undefined;
}

/** The last reference has gone, or the handle is being opened anew. */
export function closeImplicitly(handle: Handle, site: Site = currentSite()): void {
  if (!handle.stream) return;
  const reports = handle.writable && handle.child === undefined && handle.stream.fd >= 0;
  keepingErrno(() => {
    if (!closeHandle(handle, false) && reports)
      warnIf(site, "io", `Warning: unable to close filehandle ${handle.name} properly: ${lastError()}`, true);
  });
}

export function closeFile(site: Site, ...given: [Value?]): Value {
  const glob = given.length === 0 ? ioState().selected : handleGlob(given[0], site);
  const { io } = glob.slots;
  if (io?.tied) return io.tied.ask("CLOSE", site);
  if (!io || (!io.stream && !io.closed)) return notOpen(site, glob, "close") ?? false;
  io.lines = 0;
  return closeHandle(io, true);
}

/** Without counts, this is what closes the handle of `open my $fh`. Returns its argument. */
export function closeOnScopeExit(value: Value): Value {
  if (!(value instanceof Glob)) return value;
  const undo = (): void => {
    if (ioState().lastRead === value) ioState().lastRead = undefined;
    if (value.slots.io) closeImplicitly(value.slots.io);
  };
  onScopeExit({ undo });
  return value;
}
