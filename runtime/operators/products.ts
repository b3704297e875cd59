// `(a * b + c) % m`, as in hashes, generators and modular powers.
// The product often passes 2**53 while the result is small, so working on both at once spares a bigint.
import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import type { Value } from "../values/value";
import { add, modulo, multiply } from "./arithmetic";
import { integerAdd, integerModulo, integerMultiply } from "./integer";

/** Just under 2**63, so that perl neither rounds the sum nor wraps it round. */
const EXACT = 9.2e18;
const MAX_MODULUS = 2 ** 34;
const SPLIT = 2 ** 17;

const isNatural = (value: Value): value is number =>
  typeof value === "number" && value >= 0 && value < 1e15 && Math.floor(value) === value;

const remainder = (n: number, modulus: number): number => n - Math.floor(n / modulus) * modulus;

/** How it was written: there may be no sum, or `c` may come first. */
type Formula = readonly [product: Site, sum: Site | undefined, modulus: Site, commuted: boolean];

export function productModulo(a: Value, b: Value, c: Value, modulus: Value, formula: Formula): Value {
  if (isNatural(a) && isNatural(b) && isNatural(c) && isNatural(modulus) && modulus > 0) {
    const sum = a * b + c;
    if (sum < 1e15) return remainder(sum, modulus);
    if (sum < EXACT && modulus <= MAX_MODULUS) return largeProductModulo(a, b, c, modulus);
  }
  return stepByStep(a, b, c, modulus, formula);
}

function largeProductModulo(a: number, b: number, c: number, modulus: number): number {
  const x = a < modulus ? a : remainder(a, modulus);
  const y = b < modulus ? b : remainder(b, modulus);
  const high = Math.floor(y / SPLIT);
  return remainder(remainder(x * high, modulus) * SPLIT + x * (y - high * SPLIT) + c, modulus);
}

function stepByStep(a: Value, b: Value, c: Value, modulus: Value, [first, second, last, commuted]: Formula): Value {
  const wraps = (first.hints.bits & Hint.integer) !== 0;
  const plus = wraps ? integerAdd : add;
  const product = (wraps ? integerMultiply : multiply)(a, b, first);
  const sum = !second ? product : commuted ? plus(c, product, second) : plus(product, c, second);
  return (wraps ? integerModulo : modulo)(sum, modulus, last);
}
