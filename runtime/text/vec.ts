// `vec`: a string as a vector of unsigned integers.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { stringify, toInteger } from "../values/convert";
import { fromBigInt, toUV } from "../values/numbers";
import { newScalar, Scalar } from "../values/scalar";
import { isBytes, Text } from "../values/text";
import type { Numeric, Slot, Value } from "../values/value";
import { bufferOf, bufferToRead, startBuffer, StringBuffer } from "./buffer";
import { PartOf } from "./substr";

const LONGEST = 2 ** 29;

function widthOf(site: Site, bits: Value): number {
  const width = toInteger(bits, site, 2);
  if (width < 1 || width > 64 || (width & (width - 1)) !== 0) die(site, "Illegal number of bits in vec");
  return width;
}

function bytesOf(site: Site, value: Value): string {
  const string = stringify(value, site, 0);
  if (typeof string === "string") return string;
  if (!isBytes(string.chars)) die(site, "Use of strings with code points over 0xFF as arguments to vec is forbidden");
  return string.chars;
}

function readable(site: Site, subject: Slot): string | StringBuffer {
  if (!(subject instanceof Scalar)) return bytesOf(site, subject);
  const buffer = bufferToRead(subject);
  if (buffer !== undefined && !buffer.wide) return buffer;
  const value = subject.get();
  const bytes = bytesOf(site, value);
  // Even reading takes the flag off.
  if (value instanceof Text && subject.magic === buffer) subject.set(bytes);
  return bytes;
}

function byteAt(bytes: string | StringBuffer, at: number): number {
  if (at >= bytes.length) return 0;
  return typeof bytes === "string" ? bytes.charCodeAt(at) : bytes.codeAt(at);
}

function bigEndian(bytes: string | StringBuffer, at: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + byteAt(bytes, at + i);
  return value;
}

const warnOfWidth = (site: Site): void => warnIf(site, "portable", "Bit vector size > 32 non-portable");

export function vec(site: Site, subject: Slot, offset: Value, bits: Value): Numeric {
  const width = widthOf(site, bits);
  const bit = toInteger(offset, site, 1) * width;
  if (bit < 0) return 0;
  const bytes = typeof subject === "string" ? subject : readable(site, subject);
  const at = Math.floor(bit / 8);
  if (at >= bytes.length) return 0;
  if (width <= 8) return (byteAt(bytes, at) >> (bit & 7)) & ((1 << width) - 1);
  if (width < 64) return bigEndian(bytes, at, width / 8);
  warnOfWidth(site);
  return fromBigInt((BigInt(bigEndian(bytes, at, 4)) << 32n) | BigInt(bigEndian(bytes, at + 4, 4)));
}

/** `vec(...) = $value`, where the result is not used. */
export function assignVec(site: Site, cell: Scalar, offset: Value, bits: Value, value: Value): void {
  const width = widthOf(site, bits);
  const bit = toInteger(offset, site, 1) * width;
  if (bit < 0) die(site, "Negative offset to vec in lvalue context");
  const at = Math.floor(bit / 8);
  if (at > LONGEST) die(site, "Out of memory!");
  const end = at + Math.ceil(width / 8);
  const buffer = bufferOf(cell) ?? startBuffer(cell);
  if (buffer !== undefined && !buffer.wide) {
    const field = fieldOf(site, value, width, bit, byteAt(buffer, at));
    buffer.extend(end);
    for (let i = at; i < end; i++) buffer.setCode(i, field.charCodeAt(i - at));
    return;
  }
  const bytes = bytesOf(site, cell.get() ?? "");
  const field = fieldOf(site, value, width, bit, byteAt(bytes, at));
  cell.set(bytes.slice(0, at).padEnd(at, "\0") + field + bytes.slice(end), site);
}

/** The bytes that hold an element. One narrower than a byte shares it with the rest of `old`. */
function fieldOf(site: Site, value: Value, width: number, bit: number, old: number): string {
  if (width === 64) {
    warnOfWidth(site);
    const whole = toUV(value, site, 3);
    return fieldOf(site, whole >> 32n, 32, 0, 0) + fieldOf(site, whole, 32, 0, 0);
  }
  const n = typeof value === "number" && (value | 0) === value ? value : Number(toUV(value, site, 3) & 0xffffffffn);
  if (width === 32) return String.fromCharCode(n >>> 24, (n >> 16) & 0xff, (n >> 8) & 0xff, n & 0xff);
  if (width === 16) return String.fromCharCode((n >> 8) & 0xff, n & 0xff);
  const mask = ((1 << width) - 1) << (bit & 7);
  return String.fromCharCode((old & ~mask) | ((n << (bit & 7)) & mask));
}

export function vecCell(site: Site, cell: Scalar, position: Value, bits: Value): Scalar {
  const width = widthOf(site, bits);
  const offset = toInteger(position, site, 1);
  const read = (): Value => vec(site, bufferOf(cell) ? cell : (cell.get() ?? ""), offset, width);
  return newScalar(undefined, new PartOf(cell, read, (value, at = site) => assignVec(at, cell, offset, width, value)));
}
