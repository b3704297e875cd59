// An open handle's position, layers, descriptor and locks.
import type { Site } from "../core/site";
import type { Channel } from "../host/channel";
import { addDescriptor, channelAt, descriptors, openDescriptor } from "../host/descriptors";
import { EBADF, EINVAL, ENOTTY, fail } from "../host/errors";
import { O_ACCMODE, O_APPEND, O_NONBLOCK } from "../host/open-flags";
import { lockFile } from "../host/pipes";
import { toChars, toInteger } from "../values/convert";
import type { Value } from "../values/value";
import { handleGlob, streamOf } from "./lookup";
import { ioState, lastReadGlob } from "./state";
import { parseLayers, pushLayers } from "./streams/layers";

export const ZERO_BUT_TRUE = "0 but true";

export function tell(site: Site, ...given: [Value?]): Value {
  const glob = given.length === 0 ? lastReadGlob() : (ioState().lastRead = handleGlob(given[0], site));
  if (!glob) return fail(EBADF) ?? -1;
  const tied = glob.slots.io?.tied;
  return tied ? tied.ask("TELL", site) : (streamOf(site, glob, "tell")?.tell() ?? -1);
}

export function seek(site: Site, handle: Value, offset: Value, whence: Value): Value {
  const glob = (ioState().lastRead = handleGlob(handle, site));
  const [by, from] = [toInteger(offset, site, 1), toInteger(whence, site, 2)];
  const tied = glob.slots.io?.tied;
  return tied ? tied.ask("SEEK", site, by, from) : (streamOf(site, glob, "seek")?.seek(by, from) ?? false);
}

export function sysseek(site: Site, handle: Value, offset: Value, whence: Value): Value {
  const glob = (ioState().lastRead = handleGlob(handle, site));
  const [by, from] = [toInteger(offset, site, 1), toInteger(whence, site, 2)];
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("SEEK", site, by, from);
  const stream = streamOf(site, glob, "sysseek");
  const position = stream && channelAt(stream.fd)?.seek(by, from);
  return position === 0 ? ZERO_BUT_TRUE : position;
}

export function binmode(site: Site, handle: Value, ...given: [Value?]): Value {
  const glob = handleGlob(handle, site);
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("BINMODE", site, ...given);
  const stream = streamOf(site, glob, "binmode");
  const layers = stream && parseLayers(site, given.length > 0 ? toChars(given[0], site, 1) : ":raw");
  if (!layers) return undefined;
  const { top, ok } = pushLayers(site, stream, layers, glob.io.writable ? "w" : "r");
  glob.io.stream = top;
  return ok ? 1 : undefined;
}

export function fileno(site: Site, handle: Value): Value {
  const { io } = handleGlob(handle, site).slots;
  if (io?.tied) return io.tied.ask("FILENO", site);
  return io?.directory ? (io.directory.fd ??= openDescriptor(io.directory.location)) : io?.stream?.descriptor;
}

export const LOCK_SH = 1;
export const LOCK_EX = 2;
export const LOCK_NB = 4;
export const LOCK_UN = 8;

export function flock(site: Site, handle: Value, operation: Value): Value {
  const bits = toInteger(operation, site, 1);
  const stream = streamOf(site, handleGlob(handle, site), "flock");
  const channel = stream && channelAt(stream.descriptor);
  if (!channel) return 0;
  stream.flush();
  const kind = bits & ~LOCK_NB;
  const how = kind === LOCK_SH ? "shared" : kind === LOCK_EX ? "exclusive" : kind === LOCK_UN ? "unlock" : undefined;
  return Number(how ? lockFile(channel, how, (bits & LOCK_NB) === 0) : (fail(EINVAL) ?? false));
}

export const F_DUPFD = 0;
export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;

function controlDescriptor(fd: number, channel: Channel, command: number, argument: number): number | undefined {
  switch (command) {
    case F_DUPFD:
      return addDescriptor(channel, argument);
    case F_GETFD:
      return Number(!descriptors()[fd]!.inheritable);
    case F_SETFD:
      descriptors()[fd]!.inheritable = (argument & 1) === 0;
      return 0;
    case F_GETFL:
      return (channel.flags & (O_ACCMODE | O_APPEND)) | (channel.nonBlocking ? O_NONBLOCK : 0);
    case F_SETFL:
      channel.nonBlocking = (argument & O_NONBLOCK) !== 0;
      return 0;
    default:
      return fail(EINVAL);
  }
}

export function fcntl(site: Site, handle: Value, command: Value, argument: Value): Value {
  const stream = streamOf(site, handleGlob(handle, site), "fcntl");
  const channel = stream && channelAt(stream.fd);
  const result = channel && controlDescriptor(stream.fd, channel, toInteger(command, site, 1), toInteger(argument));
  return result === 0 ? ZERO_BUT_TRUE : result;
}

/** No request can be made through Node. Programs are used to this answer, which a file or pipe gives. */
export function ioctl(site: Site, handle: Value, _request: Value, _argument: Value): Value {
  return streamOf(site, handleGlob(handle, site), "ioctl") && fail(ENOTTY);
}
