// `(a * b + c) % m` and `(a * b + c) & mask`, as in hashes, generators and modular powers.
// The product often passes 2**53 while the result is small, so working on both at once spares a bigint.
import type { Site } from "../core/site";
import type { Value } from "../values/value";
import { add, modulo, multiply } from "./arithmetic";
import { bitAnd } from "./bitwise";

/** Just under 2**64, past which perl would round the product. */
const EXACT = 1.8e19;
const MAX_MODULUS = 2 ** 34;
const SPLIT = 2 ** 17;

const isNatural = (value: Value): value is number =>
  typeof value === "number" && value >= 0 && value < 1e15 && Math.floor(value) === value;

const remainder = (n: number, modulus: number): number => n - Math.floor(n / modulus) * modulus;

/** The sites are those of the product, the sum if there is one, and the last operator. */
type Sites = readonly [Site, Site | undefined, Site];

function sumOfProduct(a: Value, b: Value, c: Value, sites: Sites): Value {
  const product = multiply(a, b, sites[0]);
  return sites[1] ? add(product, c, sites[1]) : product;
}

export function productModulo(a: Value, b: Value, c: Value, modulus: Value, sites: Sites): Value {
  if (isNatural(a) && isNatural(b) && isNatural(c) && isNatural(modulus) && modulus > 0) {
    const sum = a * b + c;
    if (sum < 1e15) return remainder(sum, modulus);
    if (sum < EXACT && modulus <= MAX_MODULUS) return largeProductModulo(a, b, c, modulus);
  }
  return modulo(sumOfProduct(a, b, c, sites), modulus, sites[2]);
}

function largeProductModulo(a: number, b: number, c: number, modulus: number): number {
  const x = a < modulus ? a : remainder(a, modulus);
  const y = b < modulus ? b : remainder(b, modulus);
  const high = Math.floor(y / SPLIT);
  return remainder(remainder(x * high, modulus) * SPLIT + x * (y - high * SPLIT) + c, modulus);
}

/** The mask has at most 32 bits. */
export function productMasked(a: Value, b: Value, c: Value, mask: number, sites: Sites): Value {
  if (isNatural(a) && isNatural(b) && isNatural(c) && a * b + c < EXACT) return ((Math.imul(a, b) + c) & mask) >>> 0;
  return bitAnd(sumOfProduct(a, b, c, sites), mask, sites[2]);
}
