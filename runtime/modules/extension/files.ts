// Handles, as a C extension uses them: bytes in, bytes out.
import type { Site } from "../../core/site";
import { handleGlob } from "../../io/lookup";
import type { Stream } from "../../io/streams/stream";
import type { Value } from "../../values/value";

/** Undefined if the handle is not open. */
export const streamOf = (handle: Value, site: Site): Stream | undefined => handleGlob(handle, site).slots.io?.stream;

export function readStream(stream: Stream, take: (bytes: string) => void): boolean {
  for (let bytes = stream.readSome(); bytes !== ""; bytes = stream.readSome()) take(bytes);
  return stream.failure === 0;
}
