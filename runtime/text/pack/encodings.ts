// The forms of `pack` that are no fixed-size number: digit strings, uuencoding, BER integers and pointers.
import { perInterpreter } from "../../core/interpreter";
import { fromHex, toHex } from "../../host/bytes";
import { isBytes } from "../../values/text";

/** `b`, `B`, `h` and `H`: how many bits a digit holds, and whether a byte's highest come first. */
export const digitBits = (type: string): number => (type === "b" || type === "B" ? 1 : 4);
const highFirst = (type: string): boolean => type === "B" || type === "H";

/** Past this, Node converts hexadecimal faster. */
const LONG = 12;

export function packDigits(type: string, digits: string): string {
  const parsed = type === "H" && digits.length > LONG && isBytes(digits) ? fromHex(digits) : "";
  if (parsed.length * 2 === digits.length) return parsed;
  const bits = digitBits(type);
  let bytes = "";
  let byte = 0;
  let filled = 0;
  for (const digit of digits) {
    const code = digit.codePointAt(0)!;
    const isLetter = bits === 4 && (code | 0x20) >= 97 && (code | 0x20) <= 122;
    byte |= ((isLetter ? code + 9 : code) & (2 ** bits - 1)) << (highFirst(type) ? 8 - bits - filled : filled);
    filled += bits;
    if (filled < 8) continue;
    bytes += String.fromCharCode(byte);
    byte = filled = 0;
  }
  return filled > 0 ? bytes + String.fromCharCode(byte) : bytes;
}

const digitTables: Record<string, string[] | undefined> = {};

export function unpackDigits(type: string, bytes: string): string {
  if (type === "H" && bytes.length > LONG) return toHex(bytes);
  const bits = digitBits(type);
  const table = (digitTables[type] ??= Array.from({ length: 256 }, (_, byte) => {
    const digits = byte.toString(2 ** bits).padStart(8 / bits, "0");
    return highFirst(type) ? digits : [...digits].reverse().join("");
  }));
  let digits = "";
  for (let i = 0; i < bytes.length; i++) digits += table[bytes.charCodeAt(i)];
  return digits;
}

const uuChar = (bits: number): string => String.fromCharCode(32 + (bits & 63 || 64));

export function uuencode(bytes: string, perLine: number): string {
  let encoded = "";
  for (let start = 0; start < bytes.length; start += perLine) {
    const line = bytes.slice(start, start + perLine);
    encoded += uuChar(line.length);
    for (let i = 0; i < line.length; i += 3) {
      const group = (line.charCodeAt(i) << 16) | (line.charCodeAt(i + 1) << 8) | line.charCodeAt(i + 2);
      encoded += uuChar(group >> 18) + uuChar(group >> 12) + uuChar(group >> 6) + uuChar(group);
    }
    encoded += "\n";
  }
  return encoded;
}

/** The bytes that the lines from `start` on stand for, and where those lines end. */
export function uudecode(text: string, start: number): [string, number] {
  let at = start;
  const isDigit = (): boolean => text[at] >= " " && text[at] <= "`";
  const digit = (): number => (isDigit() ? (text.charCodeAt(at++) - 32) & 63 : 0);
  let bytes = "";
  while (isDigit() && text[at] !== " ") {
    for (let left = digit(); left > 0; left -= 3) {
      const group = (digit() << 18) | (digit() << 12) | (digit() << 6) | digit();
      bytes += String.fromCharCode(group >> 16, (group >> 8) & 0xff, group & 0xff).slice(0, left);
    }
    // A line may end in a checksum.
    if (text[at] === "\n") at++;
    else if (text[at + 1] === "\n") at += 2;
  }
  return [bytes, at];
}

export function compressInteger(n: bigint): string {
  let bytes = String.fromCharCode(Number(n & 0x7fn));
  for (let rest = n >> 7n; rest > 0n; rest >>= 7n) bytes = String.fromCharCode(Number(rest & 0x7fn) | 0x80) + bytes;
  return bytes;
}

/** There are no addresses, so `p` and `P` pack a string's place in this list, counted from one. */
export const pointedTo = perInterpreter((): string[] => []);

/** With no length, the string ends at a zero byte. */
export function followPointer(pointer: number, length: number | undefined): string | undefined {
  const string: string | undefined = pointedTo()[pointer - 1];
  return length === undefined ? string?.split("\0", 1)[0] : string?.slice(0, length);
}

const isPadding = (code: number): boolean => code === 0 || code === 32 || (code >= 9 && code <= 13);

/** What `A` unpacks. */
export function withoutPadding(bytes: string): string {
  let end = bytes.length;
  while (end > 0 && isPadding(bytes.charCodeAt(end - 1))) end--;
  return bytes.slice(0, end);
}
