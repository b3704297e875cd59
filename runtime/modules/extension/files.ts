// Files and handles, as a C extension uses them: bytes in, bytes out.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import type { Channel } from "../../host/channel";
import { errorText } from "../../host/error-table";
import { handleGlob } from "../../io/lookup";
import type { Stream } from "../../io/streams/stream";
import type { Value } from "../../values/value";

const CHUNK_SIZE = 0x10000;

/** `$!` as a string. */
export const lastError = (): string => errorText(perl.errno);

/** Undefined if the handle is not open. */
export const streamOf = (handle: Value, site: Site): Stream | undefined => handleGlob(handle, site).slots.io?.stream;

/** Passes each piece of a channel to `take`. Returns false if a read fails. */
export function readChannel(channel: Channel, take: (bytes: string) => void): boolean {
  for (;;) {
    const bytes = channel.read(CHUNK_SIZE);
    if (!bytes) return bytes === "";
    take(bytes);
  }
}

export function readStream(stream: Stream, take: (bytes: string) => void): boolean {
  for (let bytes = stream.readSome(); bytes !== ""; bytes = stream.readSome()) take(bytes);
  return stream.failure === 0;
}

export function writeChannel(channel: Channel, bytes: string): boolean {
  for (let at = 0, written; at < bytes.length; at += written) {
    written = channel.write(bytes.slice(at));
    if (written === undefined) return false;
  }
  return true;
}
