// math.h and fenv.h.
import type { Entry } from "../../core/code";
import { perInterpreter } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { toNumber } from "../../values/convert";
import { fromBigInt, IV_MIN } from "../../values/numbers";
import { cellOf, valueOf } from "../../values/scalar";
import { listOrLast, type Numeric, type Slot, type Value } from "../../values/value";
import { defineAliasingSubs, defineSubs } from "../extension/arguments";
import { type PackageBuilder, subroutineEntry } from "../module";
import { CONSTANTS } from "./constants";
import * as floats from "./floats";
import { besselJ, besselY, erf, erfc, gamma, logGamma } from "./special-functions";

/** In the order of `FLT_ROUNDS`. */
const ROUNDINGS = [
  { mode: CONSTANTS.fenv_h.FE_TOWARDZERO, round: Math.trunc },
  { mode: CONSTANTS.fenv_h.FE_TONEAREST, round: floats.roundHalfEven },
  { mode: CONSTANTS.fenv_h.FE_UPWARD, round: Math.ceil },
  { mode: CONSTANTS.fenv_h.FE_DOWNWARD, round: Math.floor },
];
const environment = perInterpreter(() => ({ rounding: 1 }));

const rint = (x: number): number => ROUNDINGS[environment().rounding].round(x);
const toLong = (x: number): Numeric => (Math.abs(x) < 2 ** 63 ? fromBigInt(BigInt(x)) : IV_MIN);
const logb = (x: number): number => (x === 0 || !Number.isFinite(x) ? Math.log(Math.abs(x)) : floats.frexp(x)[1] - 1);

function classify(x: number): Value {
  const kind = Number.isNaN(x)
    ? "NAN"
    : !Number.isFinite(x)
      ? "INFINITE"
      : x === 0
        ? "ZERO"
        : floats.isSubnormal(x)
          ? "SUBNORMAL"
          : "NORMAL";
  return CONSTANTS.math_h[`FP_${kind}`]!;
}

// prettier-ignore
const LIKE_JAVASCRIPT = [
  "acos", "acosh", "asin", "asinh", "atan", "atanh", "cbrt", "ceil", "cosh", "expm1", "floor", "log10", "log1p", "log2",
  "sinh", "tan", "tanh", "trunc",
] as const;

const UNARY: Record<string, (x: number) => Value> = {
  erf,
  erfc,
  exp2: (x) => 2 ** x,
  fpclassify: classify,
  getpayload: floats.payloadOf,
  ilogb: (x) => (Math.abs(x) === Infinity ? 2 ** 31 - 1 : x ? logb(x) : -(2 ** 31)),
  isfinite: (x) => +Number.isFinite(x),
  isinf: (x) => +(Math.abs(x) === Infinity),
  isnan: (x) => +Number.isNaN(x),
  isnormal: (x) => +(Number.isFinite(x) && x !== 0 && !floats.isSubnormal(x)),
  issignaling: (x) => +floats.isSignaling(x),
  j0: (x) => besselJ(0, x),
  j1: (x) => besselJ(1, x),
  lgamma: logGamma,
  logb,
  lrint: (x) => toLong(rint(x)),
  lround: (x) => toLong(floats.roundHalfAway(x)),
  nearbyint: rint,
  rint,
  round: floats.roundHalfAway,
  signbit: (x) => +floats.isNegative(x),
  tgamma: gamma,
  y0: (x) => besselY(0, x),
  y1: (x) => besselY(1, x),
};

const BINARY: Record<string, (x: number, y: number) => Value> = {
  copysign: floats.copySign,
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (x < y || Number.isNaN(x) ? y : x),
  fmin: (x, y) => (x > y || Number.isNaN(x) ? y : x),
  fmod: (x, y) => x % y,
  hypot: Math.hypot,
  isgreater: (x, y) => +(x > y),
  isgreaterequal: (x, y) => +(x >= y),
  isless: (x, y) => +(x < y),
  islessequal: (x, y) => +(x <= y),
  islessgreater: (x, y) => +(x < y || x > y),
  isunordered: (x, y) => +(Number.isNaN(x) || Number.isNaN(y)),
  jn: (order, x) => besselJ(order | 0, x),
  ldexp: floats.ldexp,
  nextafter: floats.nextAfter,
  nexttoward: floats.nextAfter,
  remainder: floats.remainder,
  scalbn: floats.ldexp,
  yn: (order, x) => besselY(order | 0, x),
};

const floatOf = (slot: Slot, site: Site): number =>
  typeof slot === "number" ? slot : toNumber(valueOf(slot), subroutineEntry(site));

export function installMaths(posix: PackageBuilder): void {
  for (const name of [...LIKE_JAVASCRIPT, ...Object.keys(UNARY)]) {
    const apply = UNARY[name] ?? Math[name as (typeof LIKE_JAVASCRIPT)[number]];
    const entry: Entry = (site, _want, count, x) =>
      count === 1 ? apply(floatOf(x, site)) : posix.usage(site, name, "x");
    posix.directSub(name, entry);
  }
  for (const [name, apply] of Object.entries(BINARY)) {
    posix.directSub(name, (site, _want, count, x, y) =>
      count === 2 ? apply(floatOf(x, site), floatOf(y, site)) : posix.usage(site, name, "x, y"),
    );
  }
  defineSubs(posix, {
    "frexp(num)": (site, want, [x]) => listOrLast(want, floats.frexp(floatOf(x, site))),
    "modf(num)": (site, want, [value]) => {
      const x = floatOf(value, site);
      return listOrLast(want, [Math.abs(x) === Infinity ? floats.copySign(0, x) : x % 1, Math.trunc(x)]);
    },
    "remquo(x, y)": (site, want, args) => {
      const [x, y] = args.map((value) => floatOf(value, site));
      const rest = floats.remainder(x, y);
      return listOrLast(want, [rest, (Math.round((x - rest) / y) % 8) | 0]);
    },
    "fma(x, y, z)": (site, _want, [x, y, z]) =>
      floats.fusedMultiplyAdd(floatOf(x, site), floatOf(y, site), floatOf(z, site)),
    "nan(payload = 0)": (site, _want, [payload = 0]) => floats.nanWith(floatOf(payload, site), false),
    "fegetround()": () => ROUNDINGS[environment().rounding].mode!,
    "fesetround(x)": (site, _want, [wanted]) => {
      const rounding = ROUNDINGS.findIndex(({ mode }) => mode === floatOf(wanted, site));
      if (rounding >= 0) environment().rounding = rounding;
      return +(rounding < 0);
    },
  });
  posix.sub("FLT_ROUNDS", () => environment().rounding, "");
  defineAliasingSubs(posix, {
    "setpayload(nv, payload)": (site, _want, [target, payload]) =>
      void cellOf(target).set(floats.nanWith(floatOf(payload, site), false), site),
    "setpayloadsig(nv, payload)": (site, _want, [target, payload]) =>
      void cellOf(target).set(floats.nanWith(floatOf(payload, site), true), site),
  });
}
