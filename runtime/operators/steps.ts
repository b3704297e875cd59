// `++` and `--`, which give the variable's new value.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { toNumeric } from "../values/convert";
import { addressOf, Referent } from "../values/referent";
import { charsOf, flaggedIf, Text } from "../values/text";
import type { Numeric, Value } from "../values/value";
import { addNumbers } from "./arithmetic";
import { LARGE } from "./operands";
import { overloadedStep } from "./overload";

export const increment = (a: Value, site: Site): Value =>
  typeof a === "number" && a < 9e14 && a > -9e14 ? a + 1 : a === undefined ? 1 : incrementSlowly(a, site);

export const decrement = (a: Value, site: Site): Value =>
  typeof a === "number" && a < 9e14 && a > -9e14 ? a - 1 : step(a ?? 0, -1, site);

// The same in the shape of a binary operator, for updating an element in place.
export const incrementing = (a: Value, _unused: Value, site: Site): Value => increment(a, site);
export const decrementing = (a: Value, _unused: Value, site: Site): Value => decrement(a, site);

function incrementSlowly(a: Value, site: Site): Value {
  if (typeof a !== "string" && !(a instanceof Text)) return step(a, 1, site);
  const chars = charsOf(a);
  if (chars === "") return 1;
  if (isSequential(chars)) return flaggedIf(a instanceof Text, successor(chars));
  if (!/^\s*-$/.test(chars)) return step(a, 1, site);
  warnIf(site, "numeric", `Argument "${chars}" treated as 0 in increment (++)`);
  return 1;
}

function step(a: Value, by: 1 | -1, site: Site): Value {
  if (a instanceof Referent) {
    const outcome = overloadedStep(by > 0 ? "++" : "--", a, site);
    return outcome ? outcome.value : addressOf(a) + by;
  }
  const n: Numeric = toNumeric(a, by > 0 ? site : undefined);
  if (typeof n === "bigint" || Math.abs(n) < LARGE) return addNumbers(n, by);
  // Unlike `--`, `++` makes an integer of a float that has lost no digit.
  if (by > 0 && Number.isSafeInteger(n)) return addNumbers(BigInt(n), by);
  if (Number.isFinite(n) && (by * n >= 2 ** 53 || by * n < -(2 ** 53))) {
    const verb = by > 0 ? "incrementing" : "decrementing";
    warnIf(site, "imprecision", `Lost precision when ${verb} ${BigInt(n)}.000000 by 1`);
  }
  return n + by;
}

/** Whether `++` counts on in letters and digits, as from `a9` to `b0`. */
export const isSequential = (chars: string): boolean => /^[A-Za-z]*[0-9]*$/.test(chars);

export function successor(chars: string): string {
  let carried = "";
  for (let at = chars.length - 1; at >= 0; at--) {
    const char = chars[at];
    const wrapped = char === "z" ? "a" : char === "Z" ? "A" : char === "9" ? "0" : undefined;
    if (!wrapped) return chars.slice(0, at) + String.fromCharCode(char.charCodeAt(0) + 1) + carried;
    carried = wrapped + carried;
  }
  return (carried[0] === "0" ? "1" : carried[0]) + carried;
}
