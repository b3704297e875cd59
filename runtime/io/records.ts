// Taking records and characters from a stream.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { decodeSequence, decodeUtf8, decodeUtf8Verbatim, encodeUtf8, sequenceLength } from "../text/utf8";
import { toChars, toInteger } from "../values/convert";
import { ScalarRef } from "../values/scalar";
import { isBytes, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import type { Stream } from "./streams/stream";

const NEWLINE = 10;

/** The bytes of the next record, as this value of `$/` delimits it. Undefined at the end. */
export function readRecord(site: Site, stream: Stream, separator: Value): string | undefined {
  if (separator === undefined) return stream.read(Infinity) || undefined;
  if (separator instanceof ScalarRef) return readCharacters(stream, toInteger(separator.target.get())) || undefined;
  const chars = toChars(separator);
  if (chars === "") return readParagraph(stream);
  if (!stream.utf8 && !isBytes(chars)) die(site, "Wide character in $/");
  return stream.readUntil(stream.utf8 ? encodeUtf8(chars) : chars);
}

function readParagraph(stream: Stream): string | undefined {
  skipNewlines(stream);
  const paragraph = stream.readUntil("\n\n");
  skipNewlines(stream);
  return paragraph;
}

function skipNewlines(stream: Stream): void {
  while (stream.peek() === NEWLINE) stream.read(1);
}

/** The bytes of up to `count` characters. */
export function readCharacters(stream: Stream, count: number): string {
  if (!stream.utf8) return stream.read(count);
  let bytes = "";
  // Each character still wanted has at least one byte, so this never reads too far.
  for (let left = count, owed = 0; left + owed > 0;) {
    const part = stream.read(left + owed);
    if (part === "") break;
    let at = owed;
    for (; at < part.length; left--) at += sequenceLength(part.charCodeAt(at));
    owed = at - part.length;
    bytes += part;
  }
  return bytes;
}

/** What was read as a string, flagged if the stream is. */
export function decodeInput(site: Site, stream: Stream, bytes: string): PerlString {
  if (!stream.utf8) return bytes;
  const chars = decodeUtf8(bytes);
  if (chars !== undefined) return new Text(chars, chars.length === bytes.length ? false : undefined);
  let at = 0;
  while (decodeSequence(bytes, at) >= 0) at += sequenceLength(bytes.charCodeAt(at));
  warnIf(site, "utf8", `utf8 "\\x${bytes.charCodeAt(at).toString(16).toUpperCase()}" does not map to Unicode`);
  return new Text(decodeUtf8Verbatim(bytes));
}
