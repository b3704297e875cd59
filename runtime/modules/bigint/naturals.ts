// Arithmetic on natural numbers that `bigint` does not have built in.

const bitLength = (n: bigint): number => n.toString(16).length * 4;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The `degree`th root, rounded down, by Newton's method from above. */
export function root(n: bigint, degree: bigint): bigint {
  if (n < 2n || degree === 1n) return n;
  if (degree >= bitLength(n)) return 1n;
  let guess = 1n << (BigInt(bitLength(n)) / degree + 1n);
  for (;;) {
    const better = ((degree - 1n) * guess + n / guess ** (degree - 1n)) / degree;
    if (better >= guess) return guess;
    guess = better;
  }
}

/** The product of the numbers from `low` to `high`, split in halves so that the factors stay alike in size. */
export function productOfRange(low: bigint, high: bigint): bigint {
  if (low >= high) return low === high ? low : 1n;
  const middle = (low + high) >> 1n;
  return productOfRange(low, middle) * productOfRange(middle + 1n, high);
}

export function binomial(n: bigint, k: bigint): bigint {
  const smaller = 2n * k > n ? n - k : k;
  return productOfRange(n - smaller + 1n, n) / productOfRange(1n, smaller);
}

export function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}
