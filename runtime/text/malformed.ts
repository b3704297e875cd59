// Perl's words for bytes that are not UTF-8.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { charFromCode } from "../values/text";
import { decodeSequence, encodeUtf8, malformedLength, sequenceLength } from "./utf8";

const hexByte = (byte: number): string => byte.toString(16).padStart(2, "0");
const escaped = (bytes: string): string => bytes.replace(/./gs, (byte) => `\\x${hexByte(byte.charCodeAt(0))}`);

/** The code of a sequence, with `filler` for each continuation byte that is missing. */
function codeOf(sequence: string, size: number, filler: number): bigint {
  let code = BigInt(sequence.charCodeAt(0) & (0x7f >> size));
  for (let i = 1; i < size; i++)
    code = (code << 6n) | BigInt(i < sequence.length ? sequence.charCodeAt(i) & 63 : filler);
  return code;
}

/** What is wrong with the sequence at `at`, which may be several things. */
export function malformations(bytes: string, at: number): string[] {
  const first = bytes.charCodeAt(at);
  const start = "Malformed UTF-8 character: ";
  if (first < 0xc0) {
    return [
      `${start}${escaped(bytes[at])} (unexpected continuation byte 0x${hexByte(first)}, with no preceding start byte)`,
    ];
  }
  const size = sequenceLength(first);
  const available = bytes.slice(at, at + size);
  const good = available.slice(0, malformedLength(bytes, at));
  const shown = start + escaped(available);
  const faults: string[] = [];
  if (codeOf(good, size, 0) >> 63n) faults.push(`${shown} (overflows)`);
  if (available.length < size) {
    faults.push(
      `${shown} (too short; ${available.length} byte${available.length === 1 ? "" : "s"} available, need ${size})`,
    );
  }
  if (good.length < available.length) {
    const end = available.indexOf("\0");
    const place = good.length === 1 ? "immediately" : `${good.length} bytes`;
    const byte = hexByte(available.charCodeAt(good.length));
    faults.push(
      `${end < 0 ? shown : start + escaped(available.slice(0, end + 1))} (unexpected non-continuation byte 0x${byte}, ` +
        `${place} after start byte 0x${hexByte(first)}; need ${size} bytes, got ${good.length})`,
    );
  }
  const largest = codeOf(good, size, 63);
  const shortest = largest >> 36n ? "" : encodeUtf8(charFromCode(Number(largest)));
  if (shortest === "" || shortest.length >= size) return faults;
  if (good.length < size) {
    const reason = "is overlong which can and should be represented with a different, shorter sequence";
    return [...faults, `${shown} (any UTF-8 sequence that starts with "${escaped(good)}" ${reason})`];
  }
  const code = largest
    .toString(16)
    .toUpperCase()
    .padStart(largest < 256 ? 2 : 4, "0");
  return [
    `${shown} (overlong; instead use ${escaped(shortest)} to represent ${largest > 0x10ffff ? "0x" : "U+"}${code})`,
  ];
}

export function warnMalformed(site: Site, bytes: string, at: number): void {
  const operation = site.operation ? ` in ${site.operation}` : "";
  for (const fault of malformations(bytes, at)) warnIf(site, "utf8", fault + operation, true);
}

/** Warns of the first malformed sequence, and dies. */
export function dieMalformed(site: Site, bytes: string): never {
  const at = firstMalformed(bytes);
  warnMalformed(site, bytes, at);
  die(site, "Malformed UTF-8 character (fatal)");
}

/** Where the first fault is in bytes that have one. */
export function firstMalformed(bytes: string): number {
  let at = 0;
  while (decodeSequence(bytes, at) !== -1) at += sequenceLength(bytes.charCodeAt(at));
  return at;
}
