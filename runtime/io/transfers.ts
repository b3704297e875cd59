// Reading and writing by count: `read`, `getc`, `sysread` and `syswrite`.
import { die } from "../core/errors";
import type { Glob } from "../core/glob";
import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { channelAt } from "../host/descriptors";
import { EBADF, fail } from "../host/errors";
import { encodeUtf8, internalBytes } from "../text/utf8";
import { stringify, toInteger } from "../values/convert";
import type { Scalar } from "../values/scalar";
import { charsOf, flaggedIf, isBytes, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { handleGlob, readableStream, writableHandle } from "./lookup";
import { decodeInput, readCharacters } from "./records";
import { ioState } from "./state";
import type { Stream } from "./streams/stream";

const LARGEST_READ = 1 << 26;

type Reader = (stream: Stream, count: number) => PerlString | undefined;

/** Puts what `reader` gives into the buffer at the offset, and returns how many characters that was. */
function readInto(site: Site, glob: Glob, buffer: Scalar, args: Value[], operation: string, reader: Reader): Value {
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("READ", site, buffer, ...args);
  const held = buffer.get();
  if (held === undefined) buffer.set("", site);
  const count = toInteger(args[0], site, 2);
  if (count < 0) die(site, "Negative length");
  let offset = args.length > 1 ? toInteger(args[1], site, 3) : 0;
  const stream = readableStream(site, glob, operation);
  if (!stream) {
    if (operation === "read" && glob.slots.io?.stream) glob.slots.io.stream.error = EBADF;
    return undefined;
  }
  const old = offset === 0 && !(held instanceof Text) ? "" : stringify(held);
  if (offset < -old.length) die(site, "Offset outside string");
  if (offset < 0) offset += old.length;
  ioState().site = site;
  const input = reader(stream, count);
  if (input === undefined) return undefined;
  const padding = "\0".repeat(Math.max(offset - old.length, 0));
  const kept = charsOf(old).slice(0, old instanceof Text ? old.offsetOf(offset) : offset) + padding;
  buffer.set(flaggedIf(old instanceof Text || input instanceof Text, kept + charsOf(input)), site);
  return input.length;
}

export function read(site: Site, handle: Value, buffer: Scalar, ...args: Value[]): Value {
  return readInto(site, handleGlob(handle, site), buffer, args, "read", (stream, count) => {
    const asBytes = (site.hints.bits & Hint.bytes) !== 0;
    const bytes = asBytes ? stream.read(count) : readCharacters(stream, count);
    if (bytes === "" && count > 0 && stream.failure) return fail(stream.failure);
    return asBytes ? bytes : decodeInput(site, stream, bytes);
  });
}

export function sysread(site: Site, handle: Value, buffer: Scalar, ...args: Value[]): Value {
  return readInto(site, handleGlob(handle, site), buffer, args, "sysread", (stream, count) => {
    if (stream.utf8) die(site, "sysread() isn't allowed on :utf8 handles");
    const channel = channelAt(stream.fd);
    return channel && count === 0 ? "" : channel?.read(Math.min(count, LARGEST_READ));
  });
}

export function getc(site: Site, ...given: [Value?]): Value {
  const glob = handleGlob(given.length > 0 ? given[0] : "STDIN", site);
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("GETC", site);
  const stream = readableStream(site, glob, "getc");
  const bytes = stream && readCharacters(stream, 1);
  return bytes ? decodeInput(site, stream!, bytes) : fail(EBADF);
}

export function syswrite(site: Site, handle: Value, data: Value, ...args: Value[]): Value {
  const glob = handleGlob(handle, site);
  const tied = glob.slots.io?.tied;
  if (tied) return tied.ask("WRITE", site, data, ...(args.length > 0 ? args : [internalBytes(stringify(data)).length]));
  const stream = writableHandle(site, glob, "syswrite")?.stream;
  if (!stream) return undefined;
  if (stream.utf8) die(site, "syswrite() isn't allowed on :utf8 handles");
  const string = stringify(data, site, 1);
  const bytes = string instanceof Text && site.hints.bits & Hint.bytes ? encodeUtf8(string.chars) : charsOf(string);
  if (string instanceof Text && !isBytes(bytes)) die(site, "Wide character in syswrite");
  const count = args.length > 0 ? toInteger(args[0], site, 2) : bytes.length;
  if (count < 0) die(site, "Negative length");
  const offset = args.length > 1 ? toInteger(args[1], site, 3) : 0;
  if (Math.abs(offset) > bytes.length) die(site, "Offset outside string");
  return channelAt(stream.fd)?.write(bytes.slice(offset).slice(0, count));
}
