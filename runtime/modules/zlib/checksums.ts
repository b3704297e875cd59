// CRC-32 and Adler-32.
import { nodeModule } from "../../host/node";

const ADLER_BASE = 65521;
const CRC_POLYNOMIAL = 0xedb88320;

export const crc32 = (data: Uint8Array, crc: number): number => nodeModule("zlib").crc32(data, crc >>> 0);

export function adler32(data: Uint8Array, adler: number): number {
  let [low, high] = [adler & 0xffff, adler >>> 16];
  for (let i = 0; i < data.length; i++) {
    low = (low + data[i]) % ADLER_BASE;
    high = (high + low) % ADLER_BASE;
  }
  return high * 0x10000 + low;
}

/** The product of two polynomials modulo the CRC's own. The highest bit is the constant term. */
function multiply(a: number, b: number): number {
  let product = 0;
  for (; a !== 0; a <<= 1, b = (b >>> 1) ^ (b & 1 ? CRC_POLYNOMIAL : 0)) if (a >>> 31) product ^= b;
  return product;
}

/** The checksum of two pieces together, from those of each and the length of the second. */
export function combineCrc32(first: number, second: number, length: number): number {
  for (let shift = 1 << 23; length >= 1; length /= 2, shift = multiply(shift, shift))
    if (length & 1) first = multiply(shift, first);
  return (first ^ second) >>> 0;
}

export function combineAdler32(first: number, second: number, length: number): number {
  const carried = (first & 0xffff) + ADLER_BASE - 1;
  const high = (first >>> 16) + (second >>> 16) + (length % ADLER_BASE) * carried;
  return (high % ADLER_BASE) * 0x10000 + ((carried + (second & 0xffff)) % ADLER_BASE);
}
