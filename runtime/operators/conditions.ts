// Operators whose result is only tested. One call in place of two counts in code that V8 has not optimised.
import { ref } from "../builtins/references";
import type { Code } from "../core/code";
import type { Site } from "../core/site";
import { isTrue } from "../values/convert";
import { SCALAR, type Value } from "../values/value";
import { atLeast, atMost, equal, greaterThan, lessThan, notEqual, stringEqual, stringNotEqual } from "./comparison";
import { not } from "./logic";

export const isLess = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a < b : isTrue(lessThan(a, b, site), site);

export const isGreater = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a > b : isTrue(greaterThan(a, b, site), site);

export const isAtMost = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a <= b : isTrue(atMost(a, b, site), site);

export const isAtLeast = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a >= b : isTrue(atLeast(a, b, site), site);

export const isEqual = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a === b : isTrue(equal(a, b, site), site);

export const isUnequal = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "number" && typeof b === "number" ? a !== b : isTrue(notEqual(a, b, site), site);

export const isSameString = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "string" && typeof b === "string" ? a === b : isTrue(stringEqual(a, b, site), site);

export const isOtherString = (a: Value, b: Value, site: Site): boolean =>
  typeof a === "string" && typeof b === "string" ? a !== b : isTrue(stringNotEqual(a, b, site), site);

export const isFalse = (value: Value, site: Site): boolean =>
  typeof value === "object" ? isTrue(not(value, site), site) : !isTrue(value);

export const isReference = (site: Site, value: Value): boolean => typeof value === "object" && isTrue(ref(site, value));

/** `ref $value eq "ARRAY"`, for a name that is not empty. */
export const refersTo = (value: Value, name: string, site: Site): boolean =>
  typeof value === "object" && isSameString(ref(site, value), name, site);

/** Gives `test` back, unless it is sure to fail because `code` is a constant. Trying it must give no warning. */
export function constantTest(
  code: Code | undefined,
  test: () => boolean,
  isNumeric: boolean,
  site: Site,
): (() => boolean) | undefined {
  if (!code?.info.constant) return test;
  const value = code.call(site, SCALAR, 0);
  return (isNumeric ? typeof value === "number" : typeof value !== "object") && !test() ? undefined : test;
}

export const holds = (test: () => boolean): boolean => test();
