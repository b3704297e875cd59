// `rand` and `srand`. The generator is drand48, as in perl, so a seed gives the same sequence.
import { perInterpreter } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { toNumber, toNumeric } from "../values/convert";
import { fromBigInt, UV_MAX } from "../values/numbers";
import type { Value } from "../values/value";

/** The 48 bits of state are two halves, whose products a float holds exactly. */
const HALF = 0x1000000;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 0xb;

class Generator {
  private high = 0;
  private low = 0;

  constructor() {
    this.seed(arbitrarySeed());
  }

  seed(seed: number): void {
    this.high = seed >>> 8;
    this.low = ((seed & 0xff) << 16) | 0x330e;
  }

  next(): number {
    const product = this.low * MULTIPLIER_LOW + INCREMENT;
    const carry = Math.floor(product / HALF);
    this.high = (Math.imul(this.high, MULTIPLIER_LOW) + Math.imul(this.low, MULTIPLIER_HIGH) + carry) & (HALF - 1);
    this.low = (product - carry * HALF) | 0;
    return (this.high + this.low / HALF) / HALF;
  }
}

const arbitrarySeed = (): number => Math.floor(Math.random() * 2 ** 32);

const generator = perInterpreter(() => new Generator());

export const rand = (site: Site, limit?: Value): number =>
  (toNumber(limit, site.operands && site) || 1) * generator().next();

export function srand(site: Site, value?: Value): Value {
  const given = value === undefined ? arbitrarySeed() : toNumeric(value, site);
  const size = given < 0 ? -given : given;
  if (!(size <= UV_MAX)) warnIf(site, "overflow", "Integer overflow in srand", true);
  const seed = size <= UV_MAX ? BigInt(typeof size === "number" ? Math.trunc(size) : size) : UV_MAX;
  generator().seed(Number(seed & 0xffffffffn));
  return seed === 0n ? "0 but true" : fromBigInt(seed);
}
