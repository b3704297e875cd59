// Math::BigInt::FastCalc, the back end that Math::BigInt tries first, on JavaScript's `bigint`.
// Math::BigInt::Lib supplies the rarer operations in terms of these.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { loadModule } from "../../loader/require";
import { toChars, toInteger } from "../../values/convert";
import { Magic } from "../../values/magic";
import { fromBigInt } from "../../values/numbers";
import { newScalar, referenceTo, type Scalar, ScalarRef, valueOf } from "../../values/scalar";
import { LIST, type Result, type Slot, type Value, type Want } from "../../values/value";
import { PackageBuilder } from "../module";
import { binomial, gcd, modularPower, productOfRange, root } from "./naturals";

const parse = (value: Value): bigint => BigInt(/^(?:0x[\da-f]+|0b[01]+|\d*)/i.exec(toChars(value))![0]);

/** A number is a blessed reference to a scalar that reads as its digits, so that serialisers can copy it. */
class Natural extends Magic {
  constructor(public value: bigint) {
    super();
  }

  override get(): Value {
    return `${this.value}`;
  }

  override set(_cell: Scalar, value: Value): void {
    this.value = parse(value);
  }
}

function naturalOf(slot: Slot): Natural {
  const given = valueOf(slot);
  if (!(given instanceof ScalarRef)) return new Natural(parse(given));
  const cell = given.target;
  if (!(cell.magic instanceof Natural)) cell.addMagic(new Natural(parse(cell.get())));
  return cell.magic as Natural;
}

function create(value: bigint, stash: Stash): ScalarRef {
  const number = referenceTo(newScalar(undefined, new Natural(value)));
  number.blessed = stash;
  return number;
}

type Method = (x: Slot, y: Slot, z: Slot, want: Want, site: Site) => Result;

class Backend {
  readonly builder = new PackageBuilder("Math::BigInt::FastCalc", "0.5012");

  define(name: string, method: Method): void {
    this.builder.directSub(name, (site, want, _count, _class, x, y, z) => method(x, y, z, want, site));
  }

  constructors(makers: Record<string, (given: Slot) => bigint>): void {
    for (const [name, make] of Object.entries(makers)) this.define(name, (x) => create(make(x), this.builder.stash));
  }

  queries(queries: Record<string, (x: bigint, other: Slot) => Value>): void {
    for (const [name, query] of Object.entries(queries)) this.define(name, (x, y) => query(naturalOf(x).value, y));
  }

  /** Each puts its result in its first operand. */
  operations(operations: Record<string, (x: bigint, y: bigint, z: bigint) => bigint>): void {
    for (const [name, operate] of Object.entries(operations)) {
      const arity = operate.length;
      this.define(name, (x, y, z) => {
        const target = naturalOf(x);
        target.value = operate(target.value, arity > 1 ? naturalOf(y).value : 0n, arity > 2 ? naturalOf(z).value : 0n);
        return valueOf(x);
      });
    }
  }
}

function installArithmetic(backend: Backend): void {
  backend.operations({
    _inc: (x) => x + 1n,
    _dec: (x) => x - 1n,
    _add: (x, y) => x + y,
    _mul: (x, y) => x * y,
    _mod: (x, y) => (y === 0n ? x : x % y),
    _pow: (x, y) => (x < 2n && y > 0n ? x : x ** y),
    _and: (x, y) => x & y,
    _or: (x, y) => x | y,
    _xor: (x, y) => x ^ y,
    _lsft: (x, places, base) => (x === 0n ? x : x * base ** places),
    _rsft: (x, places, base) => (base > 1n && places > 4 * x.toString(16).length ? 0n : x / base ** places),
    _sqrt: (x) => root(x, 2n),
    _root: root,
    _fac: (x) => productOfRange(1n, x),
    _nok: binomial,
    _modpow: modularPower,
  });
  backend.define("_gcd", (x, y) => create(gcd(naturalOf(x).value, naturalOf(y).value), backend.builder.stash));
  backend.define("_sub", (x, y, intoSecond) => {
    const target = valueOf(intoSecond) ? y : x;
    naturalOf(target).value = naturalOf(x).value - naturalOf(y).value;
    return valueOf(target);
  });
  backend.define("_div", (x, y, _z, want, site) => {
    const target = naturalOf(x);
    const [dividend, divisor] = [target.value, naturalOf(y).value];
    if (divisor === 0n) die(site, "Illegal division by zero");
    target.value = dividend / divisor;
    return want === LIST ? [valueOf(x), create(dividend - target.value * divisor, backend.builder.stash)] : valueOf(x);
  });
}

function trailingZeros(digits: string): number {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === "0") end--;
  return digits.length - end;
}

export default function install(loadedAt: Site): void {
  loadModule("Math::BigInt::Lib", loadedAt);
  const backend = new Backend();
  backend.builder.array("ISA", ["Math::BigInt::Lib"]);
  const prefixed = (prefix: string) => (given: Slot) =>
    BigInt(`${prefix}0${toChars(valueOf(given)).replace(/^0[xb]/i, "")}`);
  backend.constructors({
    _new: (digits) => parse(valueOf(digits)),
    _copy: (x) => naturalOf(x).value,
    _zero: () => 0n,
    _one: () => 1n,
    _two: () => 2n,
    _ten: () => 10n,
    _1ex: (exponent) => 10n ** BigInt(toInteger(valueOf(exponent))),
    _from_hex: prefixed("0x"),
    _from_oct: prefixed("0o"),
    _from_bin: prefixed("0b"),
  });
  backend.queries({
    _str: (x) => `${x}`,
    _num: fromBigInt,
    _len: (x) => `${x}`.length,
    _zeros: (x) => (x % 10n === 0n ? trailingZeros(`${x}`) : 0),
    _is_zero: (x) => x === 0n,
    _is_one: (x) => x === 1n,
    _is_two: (x) => x === 2n,
    _is_ten: (x) => x === 10n,
    _is_even: (x) => (x & 1n) === 0n,
    _is_odd: (x) => (x & 1n) === 1n,
    _acmp: (x, y) => (x < naturalOf(y).value ? -1 : x > naturalOf(y).value ? 1 : 0),
    _digit: (x, place) => `${x}`.at(-1 - toInteger(valueOf(place))) ?? "0",
    _to_hex: (x) => x.toString(16),
    _to_oct: (x) => x.toString(8),
    _to_bin: (x) => x.toString(2),
  });
  installArithmetic(backend);
  backend.builder.constant("api_version", 2);
}
