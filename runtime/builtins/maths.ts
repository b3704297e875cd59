// The numeric functions. Each has a fast path for a plain number, small enough for V8 to inline.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { LARGE } from "../operators/operands";
import { overloadedBinary, overloadedUnary } from "../operators/overload";
import { toNumber, toNumeric } from "../values/convert";
import { formatGeneral, fromBigInt } from "../values/numbers";
import type { Numeric, Value } from "../values/value";
import { naturalLog } from "./logarithm";

function slowly(name: string, compute: (n: Numeric, site: Site) => Numeric, value: Value, site: Site): Value {
  const outcome = overloadedUnary(name, value, site);
  return outcome ? outcome.value : compute(toNumeric(value, site), site);
}

function dieOutOfDomain(name: string, n: Numeric, site: Site): never {
  const size = Math.abs(Number(n));
  die(site, `Can't take ${name} of ${n < 0 ? "-" : ""}${size === Infinity ? "Inf" : size && formatGeneral(size, 6)}`);
}

function magnitude(n: Numeric): Numeric {
  if (typeof n === "bigint") return n < 0 ? -n : n;
  return Math.abs(n) >= LARGE && Number.isSafeInteger(n) ? BigInt(Math.abs(n)) : Math.abs(n);
}

const root = (n: Numeric, site: Site): number => (n < 0 ? dieOutOfDomain("sqrt", n, site) : Math.sqrt(Number(n)));
const logarithm = (n: Numeric, site: Site): number => (n <= 0 ? dieOutOfDomain("log", n, site) : naturalLog(Number(n)));

function wholePart(n: Numeric): Numeric {
  if (typeof n === "bigint") return n;
  return n > -(2 ** 63) && n < 2 ** 64 ? fromBigInt(BigInt(Math.trunc(n))) : n;
}

export const abs = (site: Site, x: Value): Value =>
  typeof x === "number" && x < LARGE && x > -LARGE ? Math.abs(x) : slowly("abs", magnitude, x, site);

export const int = (site: Site, x: Value): Value =>
  typeof x === "number" && x < LARGE && x > -LARGE ? Math.trunc(x) + 0 : slowly("int", wholePart, x, site);

export const sqrt = (site: Site, x: Value): Value =>
  typeof x === "number" && x >= 0 ? Math.sqrt(x) : slowly("sqrt", root, x, site);

export const log = (site: Site, x: Value): Value =>
  typeof x === "number" && x > 0 ? naturalLog(x) : slowly("log", logarithm, x, site);

export const exp = (site: Site, x: Value): Value =>
  typeof x === "number" ? Math.exp(x) : slowly("exp", (n) => Math.exp(Number(n)), x, site);

export const sin = (site: Site, x: Value): Value =>
  typeof x === "number" ? Math.sin(x) : slowly("sin", (n) => Math.sin(Number(n)), x, site);

export const cos = (site: Site, x: Value): Value =>
  typeof x === "number" ? Math.cos(x) : slowly("cos", (n) => Math.cos(Number(n)), x, site);

export function atan2(site: Site, y: Value, x: Value): Value {
  if (typeof y === "number" && typeof x === "number") return Math.atan2(y, x);
  const outcome = overloadedBinary("atan2", y, x, site);
  if (outcome) return outcome.value;
  const right = toNumber(x, site, 1);
  return Math.atan2(toNumber(y, site, 0), right);
}
