// Perl's own UTF-8, which also encodes surrogates and code points past Unicode.
import { fromNative, toNative } from "../host/bytes";
import { byteOfChar, charForByte, charFromCode, codeOfChar, isAscii, isBytes, Text } from "../values/text";
import { fromBigInt } from "../values/numbers";
import type { Numeric, PerlString } from "../values/value";
import { fromUnits } from "./units";

/** Past this length Node's own conversion is faster, for the strings that it can convert. */
const SHORT = 24;
/** A lone surrogate, or a stand-in for a code point past Unicode. */
const NOT_STANDARD = /[\ud800-\udfff\u{10c000}-\u{10efff}]/u;

export function encodeUtf8(chars: string): string {
  if (isAscii(chars)) return chars;
  if (chars.length > SHORT && !NOT_STANDARD.test(chars)) return fromNative(chars);
  let bytes: number[] = [];
  let encoded = "";
  for (let i = 0; i < chars.length; i++) {
    const code = chars.codePointAt(i)!;
    if (code < 0x80) bytes.push(code);
    else if (code < 0x800) bytes.push(0xc0 | (code >> 6), 0x80 | (code & 63));
    else if (code < 0x10000) bytes.push(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 63), 0x80 | (code & 63));
    else {
      const malformed = byteOfChar(code);
      if (malformed === undefined) pushLong(bytes, codeOfChar(code));
      else bytes.push(malformed);
      i++;
    }
    if (bytes.length < 4096) continue;
    encoded += fromUnits(bytes);
    bytes = [];
  }
  return encoded + fromUnits(bytes);
}

/** A sequence of four bytes or more. */
function pushLong(bytes: number[], code: Numeric): void {
  const size = code < 2 ** 21 ? 4 : code < 2 ** 26 ? 5 : code < 2 ** 31 ? 6 : code < 2 ** 36 ? 7 : 13;
  const bits = (place: number): number =>
    size === 4 ? (Number(code) >> (6 * place)) & 63 : Number((BigInt(code) >> BigInt(6 * place)) & 63n);
  bytes.push(size === 13 ? 0xff : ((0xff00 >> size) & 0xff) | bits(size - 1));
  for (let place = size - 2; place >= 0; place--) bytes.push(0x80 | bits(place));
}

/** The bytes that perl holds for a string, which is what `use bytes` sees. */
export const internalBytes = (string: PerlString): string =>
  string instanceof Text ? encodeUtf8(string.chars) : string;

/** How many bytes a sequence with this first byte has. */
export function sequenceLength(first: number): number {
  return first < 0xc0 ? 1 : first === 0xff ? 13 : Math.clz32(~(first << 24));
}

const SMALLEST = [0, 0, 0x80, 0x800, 0x10000, 2 ** 21, 2 ** 26, 2 ** 31];

/** The code point of the sequence at `at`, or -1 if it is malformed, cut short or overlong. */
export function decodeSequence(bytes: string, at: number): Numeric {
  const first = bytes.charCodeAt(at);
  if (first < 0xc0) return first < 0x80 ? first : -1;
  const size = sequenceLength(first);
  if (first > 0xff || at + size > bytes.length) return -1;
  let code = first & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    const next = bytes.charCodeAt(at + i) ^ 0x80;
    if (next > 63) return -1;
    code = code * 64 + next;
  }
  if (code < (SMALLEST[size] ?? 2 ** 36)) return -1;
  if (code < 1e15) return code;
  let exact = 0n;
  for (let i = 1; i < size; i++) exact = (exact << 6n) | BigInt(bytes.charCodeAt(at + i) & 63);
  return exact >> 63n ? -1 : fromBigInt(exact);
}

/** The length of the malformed sequence at `at`: its first byte and the continuations that belong to it. */
export function malformedLength(bytes: string, at: number): number {
  const limit = sequenceLength(bytes.charCodeAt(at));
  let size = 1;
  while (size < limit && (bytes.charCodeAt(at + size) & 0xc0) === 0x80) size++;
  return size;
}

function decode(bytes: string, loosely: boolean): string | undefined {
  if (isAscii(bytes)) return bytes;
  if (bytes.length > SHORT && isBytes(bytes)) {
    const chars = toNative(bytes);
    if (!chars.includes("\ufffd")) return chars;
  }
  let units: number[] = [];
  let decoded = "";
  for (let at = 0; at < bytes.length;) {
    const first = bytes.charCodeAt(at);
    const code = first < 0x80 ? first : decodeSequence(bytes, at);
    if (code === -1) {
      if (!loosely) return undefined;
      units.push(0xfffd);
      at += malformedLength(bytes, at);
    } else {
      if (typeof code === "number" && code < 0x10000) units.push(code);
      else {
        const pair = charFromCode(code);
        units.push(pair.charCodeAt(0), pair.charCodeAt(1));
      }
      at += sequenceLength(first);
    }
    if (units.length < 4096) continue;
    decoded += fromUnits(units);
    units = [];
  }
  return decoded + fromUnits(units);
}

/** Undefined if the bytes are malformed. */
export const decodeUtf8 = (bytes: string): string | undefined => decode(bytes, false);

/** Each malformed sequence becomes U+FFFD. */
export const decodeUtf8Loosely = (bytes: string): string => decode(bytes, true)!;

/** Keeps malformed bytes, which `encodeUtf8` gives back unchanged. */
export function decodeUtf8Verbatim(bytes: string): string {
  const keep = (malformed: string): string => malformed.replace(/./gs, (byte) => charForByte(byte.charCodeAt(0)));
  const decodeRun = (run: string): string => {
    const first = run.slice(0, malformedLength(run, 0));
    return (decodeUtf8(first) ?? keep(first)) + keep(run.slice(first.length));
  };
  return decodeUtf8(bytes) ?? bytes.replace(/[\x80-\xff][\x80-\xbf]*/g, decodeRun);
}
