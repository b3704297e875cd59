// The binary forms of numbers, as on x86-64 Linux.
import { fromBigInt, toUV } from "../../values/numbers";
import type { Numeric } from "../../values/value";
import { splitFloat } from "../sprintf/floats";

export interface NumberFormat {
  readonly size: number;
  readonly signed: boolean;
  readonly float: boolean;
  readonly bigEndian: boolean;
}

const SIZES: Record<string, number | undefined> = { c: 1, s: 2, i: 4, l: 4, q: 8, j: 8, p: 8 };
const FLOAT_SIZES: Record<string, number | undefined> = { f: 4, d: 8, F: 8, D: 16 };

export function numberFormat(type: string, native: boolean, bigEndian: boolean): NumberFormat | undefined {
  const letter = type.toLowerCase();
  const floatSize = FLOAT_SIZES[type];
  if (floatSize) return { size: floatSize, signed: true, float: true, bigEndian };
  if (letter === "n" || letter === "v") {
    return { size: type === letter ? 2 : 4, signed: native, float: false, bigEndian: letter === "n" };
  }
  const size = letter === "l" && native ? 8 : SIZES[letter];
  return size === undefined ? undefined : { size, signed: type === letter, float: false, bigEndian };
}

const scratch = new DataView(new ArrayBuffer(16));

export function encodeNumber({ size, float, bigEndian }: NumberFormat, n: Numeric): string {
  if (!float && size < 8) {
    const bits = typeof n === "number" && Math.abs(n) < 1e15 ? n | 0 : Number(toUV(n) & 0xffffffffn);
    const [a, b, c, d] = [bits & 0xff, (bits >> 8) & 0xff, (bits >> 16) & 0xff, bits >>> 24];
    if (size === 1) return String.fromCharCode(a);
    if (size === 2) return bigEndian ? String.fromCharCode(b, a) : String.fromCharCode(a, b);
    return bigEndian ? String.fromCharCode(d, c, b, a) : String.fromCharCode(a, b, c, d);
  }
  if (float) storeFloat(size, Number(n));
  else scratch.setBigUint64(0, toUV(n), true);
  let bytes = "";
  for (let i = 0; i < size; i++) bytes += String.fromCharCode(scratch.getUint8(bigEndian ? size - 1 - i : i));
  return bytes;
}

const LARGEST_SINGLE = 3.4028234663852886e38;
const EXTENDED_BIAS = 16383;
const EXTENDED_TOP = 1n << 63n;

function storeFloat(size: number, n: number): void {
  if (size === 4) return scratch.setFloat32(0, Math.abs(n) > LARGEST_SINGLE ? n * Infinity : n, true);
  if (size === 8) return scratch.setFloat64(0, n, true);
  let mantissa = n === 0 ? 0n : n !== n ? 3n << 62n : EXTENDED_TOP;
  let exponent = n === 0 ? 0 : 0x7fff;
  if (n !== 0 && Number.isFinite(n)) {
    const [bits, power] = splitFloat(Math.abs(n));
    mantissa = bits << 11n;
    exponent = power + EXTENDED_BIAS;
  }
  scratch.setBigUint64(0, mantissa, true);
  scratch.setBigUint64(8, BigInt(exponent | (n < 0 || Object.is(n, -0) ? 0x8000 : 0)), true);
}

export function decodeNumber({ size, signed, float, bigEndian }: NumberFormat, bytes: string, at: number): Numeric {
  if (!float && size < 8) {
    let bits = 0;
    for (let i = 0; i < size; i++) bits = (bits << 8) | bytes.charCodeAt(at + (bigEndian ? i : size - 1 - i));
    const spare = 32 - 8 * size;
    return signed ? (bits << spare) >> spare : bits >>> 0;
  }
  for (let i = 0; i < size; i++) scratch.setUint8(bigEndian ? size - 1 - i : i, bytes.charCodeAt(at + i));
  if (!float) return fromBigInt(signed ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true));
  return size === 4 ? scratch.getFloat32(0, true) : size === 8 ? scratch.getFloat64(0, true) : loadExtended();
}

function loadExtended(): number {
  const mantissa = scratch.getBigUint64(0, true);
  const top = scratch.getUint16(8, true);
  const sign = top & 0x8000 ? -1 : 1;
  const exponent = top & 0x7fff;
  if (exponent === 0x7fff) return mantissa === EXTENDED_TOP ? sign * Infinity : NaN;
  if (exponent > 0 && mantissa < EXTENDED_TOP) return NaN;
  return sign * (Number(mantissa) / 2 ** 63) * 2 ** (exponent - EXTENDED_BIAS);
}
