import { fromBigInt } from "../../values/numbers";
import type { Numeric } from "../../values/value";

/** The sum that `%` gives, modulo 2 to the power of `bits`. */
export function checksum(numbers: Numeric[], bits: number, inFloats: boolean): Numeric {
  let sum = 0;
  if (inFloats) {
    const modulus = 2 ** bits;
    for (const n of numbers) sum += Number(n);
    if (sum < 0) sum += Math.ceil(-sum / modulus) * modulus;
    return sum === Infinity ? 0 : ((sum / modulus) % 1) * modulus;
  }
  let large = 0n;
  for (const n of numbers) {
    if (typeof n === "number" && Math.abs(sum) < 1e15) sum += n;
    else large += BigInt(n);
  }
  return fromBigInt(BigInt.asUintN(Math.min(bits, 64), large + BigInt(sum)));
}
