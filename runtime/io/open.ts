// `open`, `sysopen` and `pipe`.
import { globOf } from "../core/dereference";
import { die } from "../core/errors";
import { type Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { SEEK_END } from "../host/channel";
import { channelAt, descriptorNamed, duplicateTo, inheritedChannelAt } from "../host/descriptors";
import { EBADF, EINVAL, ENOTTY, ESPIPE, fail } from "../host/errors";
import { openFile as openChannel, openTemporaryFile } from "../host/file-channel";
import { host } from "../host/host";
import { O_ACCMODE, O_APPEND, O_RDONLY, O_RDWR, O_WRONLY } from "../host/open-flags";
import { makePipe } from "../host/pipes";
import { openDataFile } from "../loader/data-files";
import { loader } from "../loader/loader";
import { toChars, toInteger } from "../values/convert";
import { ScalarRef } from "../values/scalar";
import type { Value } from "../values/value";
import { attachStream, closeImplicitly } from "./close";
import { globIfHandle, handleGlob, namedOrHandleGlob } from "./lookup";
import { bytesOf, pathOf, warnOfNewline } from "./names";
import { type OpenRequest, parseMode, parseSpecification } from "./open-mode";
import { openPipe } from "./processes/piped-open";
import { ioState, STANDARD_HANDLES } from "./state";
import { DescriptorStream, streamOn } from "./streams/descriptor-stream";
import { defaultLayers, type Layer, parseLayers, pushLayers } from "./streams/layers";
import { openScalar } from "./streams/scalar-stream";
import type { Stream } from "./streams/stream";

export interface Opened {
  readonly stream: Stream;
  readonly child?: number;
}

/** `open` with nothing but a handle, whose scalar has the file's name. */
export function openByOwnName(site: Site, handle: Value): Value {
  const glob = globOf(handle, site);
  const tied = glob.slots.io?.tied;
  return tied ? tied.ask("OPEN", site) : openFile(site, glob, glob.scalar.get(), []);
}

/** `anonymous` says that the target was a literal `undef`, which asks for a temporary file. */
export function openFile(site: Site, handle: Value, mode: Value, targets: Value[], anonymous = false): Value {
  const glob = globOf(handle, site);
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("OPEN", site, mode, ...targets);
  if (glob.slots.io?.directory)
    die(site, `Cannot open ${glob.name} as a filehandle: it is already open as a dirhandle`);
  const request =
    targets.length > 0
      ? parseMode(site, toChars(mode, site, 1), targets)
      : parseSpecification(site, bytesOf(mode, site, 1));
  return install(site, glob, request.flags, () => {
    const written = request.layers ? parseLayers(site, request.layers) : undefined;
    if (request.layers && !written) return undefined;
    const inherits = request.kind !== "file" && request.kind !== "pipe";
    const layers = written ?? (inherits ? [] : defaultLayers(site, (request.flags & O_ACCMODE) === O_WRONLY));
    return layered(site, openTarget(site, request, anonymous), layers, request.flags);
  });
}

function openTarget(
  site: Site,
  { kind, flags, targets, isSeparate }: OpenRequest,
  anonymous: boolean,
): Opened | undefined {
  if (kind === "pipe") return openPipe(site, targets, flags === O_WRONLY);
  const [target] = targets;
  let stream: Stream | undefined;
  if (kind === "standard") stream = duplicate(site, (flags & O_ACCMODE) === O_RDONLY ? "STDIN" : "STDOUT", true);
  else if (kind !== "file") stream = duplicate(site, target, kind === "alias", isSeparate);
  else if (isInMemory(target)) stream = openScalar(site, target.target, flags);
  else if (!anonymous) stream = openPath(site, target, flags, "open");
  else {
    const channel = openTemporaryFile(flags & O_APPEND);
    stream = channel && streamOn(channel);
  }
  return stream && { stream };
}

const isInMemory = (target: Value): target is ScalarRef => target instanceof ScalarRef && !target.blessed;

function openPath(site: Site, name: Value, flags: number, operation: string, mode?: number): Stream | undefined {
  const path = pathOf(name, site, operation);
  if (path === undefined) return undefined;
  const fd = descriptorNamed(path);
  let channel = fd === undefined ? openChannel(path, flags, mode) : channelAt(fd);
  if (flags === O_RDONLY && (channel ??= openDataFile(path))) loader().noteRead(path);
  if (!channel) return void (flags === O_RDONLY && warnOfNewline(site, path, "open"));
  if (flags & O_APPEND && operation === "open" && !channel.isSlow) channel.seek(0, SEEK_END);
  return streamOn(channel);
}

function duplicate(site: Site, source: Value, sameDescriptor: boolean, isSeparate = false): Stream | undefined {
  const given = globIfHandle(source, site);
  if (!given && /^\d+$/.test(toChars(source))) {
    const fd = toInteger(source);
    const channel = inheritedChannelAt(fd);
    return channel && (sameDescriptor ? new DescriptorStream(fd) : streamOn(channel));
  }
  if (source === undefined) die(site, "Can't use an undefined value as filehandle reference");
  const { io } = (given ?? handleGlob(source, site)).slots;
  if (!io) return isSeparate ? die(site, `Bad filehandle: ${given?.name ?? toChars(source)}`) : fail(EINVAL);
  if (!io.stream) return fail(EBADF);
  io.stream.synchronize();
  return io.stream.duplicate(sameDescriptor);
}

function layered(site: Site, opened: Opened | undefined, layers: Layer[], flags: number): Opened | undefined {
  if (!opened || layers.length === 0) return opened;
  const { stream } = opened;
  const bottom = layers[0].name;
  // Naming a bottom layer replaces the usual ones.
  const replaces = stream instanceof DescriptorStream && /^(?:unix|stdio|perlio)$/.test(bottom);
  if (replaces) stream.setLayers(bottom === "perlio" ? ["unix", bottom] : [bottom]);
  const mode = flags & O_APPEND ? "a" : (flags & O_ACCMODE) === O_WRONLY ? "w" : "r";
  const { top, ok } = pushLayers(site, stream, layers.slice(replaces ? 1 : 0), flags & O_RDWR ? `${mode}+` : mode);
  if (ok) return { ...opened, stream: top };
  const { errno } = perl;
  top.close();
  return fail(errno);
}

/** Closes what the handle had and gives it what `open` makes. Returns what Perl's `open` does. */
function install(site: Site, glob: Glob, flags: number, open: () => Opened | undefined): Value {
  const { io } = glob;
  const old = io.stream;
  const isSystem = old !== undefined && old.fd >= 0 && old.fd <= host().lastSystemDescriptor;
  if (isSystem) old.flush();
  else closeImplicitly(io, site);
  const opened = open();
  if (!opened) {
    io.closed = !isSystem;
    return undefined;
  }
  const child = opened.child ?? (isSystem ? takeChild(opened.stream.fd) : undefined);
  if (isSystem && !takeOver(old, opened.stream)) return undefined;
  attachStream(glob, isSystem ? old : opened.stream, flags);
  if (!isSystem) warnOfStandardNumber(site, glob);
  io.child = child;
  // Perl asks a new file whether it is a terminal and where it is. What that leaves in `$!` is the status of a `die`.
  if (opened.stream.fd >= 0) perl.errno = opened.child === undefined ? ENOTTY : ESPIPE;
  return opened.child ?? 1;
}

/** A standard handle that becomes an alias for a piped one takes on the waiting for its process. */
function takeChild(fd: number): number | undefined {
  const owner = [...ioState().open].find(({ stream, child }) => stream?.fd === fd && child !== undefined);
  const child = owner?.child;
  if (owner) owner.child = undefined;
  return child;
}

/** A standard handle keeps its descriptor when it is opened anew, so that child processes follow it. */
function takeOver(old: Stream, fresh: Stream): boolean {
  const moved = fresh.fd === old.fd || duplicateTo(fresh.fd, old.fd);
  fresh.close();
  if (!moved) return fail(EBADF) ?? false;
  old.restart();
  return true;
}

function warnOfStandardNumber(site: Site, { io, name }: Glob): void {
  const { fd } = io.stream!;
  if (fd < 0 || fd > 2 || (fd === 0 ? io.readable : io.writable)) return;
  const standard = STANDARD_HANDLES[fd];
  warnIf(site, "io", `Filehandle ${standard} reopened as ${name} only for ${fd === 0 ? "output" : "input"}`);
}

export function sysopen(site: Site, handle: Value, name: Value, how: Value, mode: Value = 0o666): Value {
  const flags = toInteger(how, site, 2);
  return install(site, namedOrHandleGlob(handle, site), flags, () => {
    const stream = openPath(site, name, flags, "sysopen", toInteger(mode));
    return layered(site, stream && { stream }, defaultLayers(site, (flags & O_ACCMODE) === O_WRONLY), flags);
  });
}

export function pipe(site: Site, reader: Value, writer: Value): Value {
  const globs = [reader, writer].map((handle) => namedOrHandleGlob(handle, site));
  for (const { io } of globs) closeImplicitly(io, site);
  const ends = makePipe();
  ends?.forEach((channel, end) => {
    const { top } = pushLayers(site, streamOn(channel), defaultLayers(site, end === 1), end === 1 ? "w" : "r");
    attachStream(globs[end], top, channel.flags);
  });
  return ends && 1;
}
