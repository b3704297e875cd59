// Taking doubles apart and putting them together.

const view = new DataView(new ArrayBuffer(8));
const QUIET_BIT = 1n << 51n;
const EXPONENT_BITS = 0x7ffn << 52n;

function bitsOf(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigUint64(0);
}

function fromBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

export const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);
export const copySign = (x: number, sign: number): number => (isNegative(sign) ? -Math.abs(x) : Math.abs(x));
export const isSubnormal = (x: number): boolean => x !== 0 && Math.abs(x) < 2 ** -1022;

/** A fraction from 0.5 up to 1, and a power of two. */
export function frexp(x: number): [number, number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  const shift = isSubnormal(x) ? 64 : 0;
  const exponent = Number((bitsOf(x * 2 ** shift) & EXPONENT_BITS) >> 52n) - 1022 - shift;
  return [ldexp(x, -exponent), exponent];
}

export function ldexp(x: number, power: number): number {
  // In steps, because the whole power of two may be out of range when the product is not.
  const exponent = Math.max(-3000, Math.min(3000, Math.trunc(power)));
  const third = Math.trunc(exponent / 3);
  return x * 2 ** third * 2 ** third * 2 ** (exponent - 2 * third);
}

export function nextAfter(x: number, toward: number): number {
  if (x === toward || Number.isNaN(x) || Number.isNaN(toward)) return x === toward ? toward : NaN;
  if (x === 0) return Math.sign(toward) * Number.MIN_VALUE;
  return fromBits(bitsOf(x) + (toward > x === x > 0 ? 1n : -1n));
}

export const roundHalfAway = (x: number): number => copySign(Math.round(Math.abs(x)), x);

export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return copySign(rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded, x);
}

/** What is left after the nearest multiple of `y`. */
export function remainder(x: number, y: number): number {
  const size = Math.abs(y);
  let rest = Math.abs(x % (2 * size));
  if (rest > size / 2) rest -= rest - size >= size / 2 ? 2 * size : size;
  return isNegative(x) ? -rest : rest;
}

/** `x * y + z`, rounded once. */
export function fusedMultiplyAdd(x: number, y: number, z: number): number {
  const split = (n: number): [number, number] => {
    const scaled = (2 ** 27 + 1) * n;
    const high = scaled - (scaled - n);
    return [high, n - high];
  };
  const [product, [xHigh, xLow], [yHigh, yLow]] = [x * y, split(x), split(y)];
  const productError = xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
  const sum = product + z;
  const taken = sum - product;
  const error = productError + (product - (sum - taken) + (z - taken));
  return error ? sum + error : sum;
}

export const nanWith = (payload: number, signaling: boolean): number =>
  fromBits(
    EXPONENT_BITS |
      (signaling ? 0n : QUIET_BIT) |
      BigInt.asUintN(51, BigInt(Number.isFinite(payload) ? Math.trunc(payload) : 0)),
  );

export const payloadOf = (x: number): number => Number(bitsOf(x) & (QUIET_BIT - 1n));
export const isSignaling = (x: number): boolean => Number.isNaN(x) && (bitsOf(x) & QUIET_BIT) === 0n;
