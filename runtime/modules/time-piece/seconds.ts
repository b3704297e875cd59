// Time::Seconds.
import { bless } from "../../builtins/references";
import { scalarOf } from "../../core/dereference";
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { isTrue, toNumber } from "../../values/convert";
import { Referent } from "../../values/referent";
import { newScalar, referenceTo, ScalarRef } from "../../values/scalar";
import type { Value } from "../../values/value";
import { overload } from "../extension/overloads";
import { PackageBuilder } from "../module";

const NAME = "Time::Seconds";

const CONSTANTS = {
  ONE_MINUTE: 60,
  ONE_HOUR: 3600,
  ONE_DAY: 86400,
  ONE_WEEK: 604800,
  ONE_MONTH: 2629744,
  ONE_YEAR: 31556930,
  ONE_FINANCIAL_MONTH: 2592000,
  LEAP_YEAR: 31622400,
  NON_LEAP_YEAR: 31536000,
};

/** Dividing step by step gives perl's very roundings. */
const DIVISORS = {
  minutes: [60],
  hours: [60, 60],
  days: [60, 60, 24],
  weeks: [60, 60, 24, 7],
  months: [60, 60, 24, 30.4368541],
  financial_months: [60, 60, 24, 30],
  years: [60, 60, 24, 365.24225],
};

export const newSeconds = (seconds: Value, site: Site, className: Value = NAME): Value =>
  bless(site, referenceTo(newScalar(seconds ?? 0)), className);

function secondsOf(value: Value, site: Site): Value {
  if (value instanceof ScalarRef && value.blessed) return value.target.get();
  return value instanceof Referent ? die(site, "Can't use non Seconds object in operator overload") : value;
}

function operands([left, right, swapped]: Value[], site: Site): number[] {
  return (isTrue(swapped) ? [right, left] : [left, right]).map((value) => toNumber(secondsOf(value, site), site));
}

function pretty(total: number): string {
  const parts: string[] = [];
  let left = Math.abs(total);
  for (const [unit, size] of Object.entries({ day: 86400, hour: 3600, minute: 60, second: 1 })) {
    const count = Math.floor(left / size);
    if (count > 0 || parts.length > 0 || size === 1) parts.push(`${count} ${unit}${count === 1 ? "" : "s"}`);
    left -= count * size;
  }
  return (total < 0 ? "minus " : "") + parts.join(", ");
}

export default function install(loadedAt: Site): void {
  const home = new PackageBuilder(NAME, "1.3401");
  for (const [name, value] of Object.entries({ ...CONSTANTS, cs_sec: 0, cs_mon: 1 })) home.constant(name, value);
  for (const [name, divisors] of Object.entries(DIVISORS))
    home.sub(name, (site, _want, [self]) =>
      divisors.reduce((n, divisor) => n / divisor, toNumber(secondsOf(self, site))),
    );
  for (const [name, inPlace, sign] of [
    ["add", "add_to", 1],
    ["subtract", "subtract_from", -1],
  ] as const) {
    const combine = (args: Value[], site: Site): number => operands(args, site).reduce((a, b) => a + sign * b);
    home.sub(name, (site, _want, args) => newSeconds(combine(args, site), site));
    home.sub(inPlace, (site, _want, [self, other]) => (scalarOf(self, site).set(combine([self, other], site)), self));
  }
  home.sub("new", (site, _want, [className, seconds]) => newSeconds(seconds, site, className));
  home.sub("seconds", (site, _want, [self]) => secondsOf(self, site));
  home.sub("copy", (site, _want, [self]) => newSeconds(secondsOf(self, site), site));
  home.sub("compare", (site, _want, args) => Math.sign(operands(args, site).reduce((a, b) => a - b)));
  home.sub("pretty", (site, _want, [self]) => pretty(toNumber(secondsOf(self, site))));
  overload(home, 1, {
    "0+": "seconds",
    '""': "seconds",
    "<=>": "compare",
    "+": "add",
    "-": "subtract",
    "+=": "add_to",
    "-=": "subtract_from",
    "=": "copy",
  });
  home.exports(loadedAt, { byDefault: Object.keys(CONSTANTS), onRequest: ["cs_sec", "cs_mon"] });
}
