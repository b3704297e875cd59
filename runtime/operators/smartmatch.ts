// `~~`, whose meaning the right operand chooses.
import { callScalar } from "../core/calls";
import { Code } from "../core/code";
import { die } from "../core/errors";
import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { matches } from "../regex/matching";
import { Regexp } from "../regex/regexp";
import { PerlArray } from "../values/array";
import { isTrue } from "../values/convert";
import { PerlHash } from "../values/hash";
import { looksLikeNumber } from "../values/numbers";
import { Referent } from "../values/referent";
import { Dual } from "../values/text";
import type { Value } from "../values/value";
import { equal, stringEqual } from "./comparison";
import { integerEqual } from "./integer";
import { overloadMethod } from "./overload";
import { overloadingApplies } from "./overload-table";

const isObject = (value: Value): boolean => value instanceof Referent && !!value.blessed && !(value instanceof Regexp);
const isArray = (value: Value): value is PerlArray => value instanceof PerlArray && !value.blessed;
const isHash = (value: Value): value is PerlHash => value instanceof PerlHash && !value.blessed;
const isNumber = (value: Value): boolean =>
  typeof value === "number" || typeof value === "bigint" || typeof value === "boolean" || value instanceof Dual;

/** `seen` holds the nested arrays being compared, which may be circular. */
export function smartMatch(left: Value, right: Value, site: Site, seen?: Set<Value>): Value {
  const method = overloadingApplies("~~", site) ? overloadMethod(right, "~~") : undefined;
  if (method) return callScalar(method, site, [right, left, true]);
  if (right === undefined) return left === undefined;
  if (isObject(right)) die(site, "Smart matching a non-overloaded object breaks encapsulation");
  if (right instanceof Code) return membersOf(left).every((item) => isTrue(callScalar(right, site, [item]), site));
  if (right instanceof Regexp) return membersOf(left).some((item) => matches(site, right.pattern, item));
  if (right instanceof PerlHash) return matchHash(left, right, site);
  if (right instanceof PerlArray) return matchArray(left, right, site, seen ?? new Set());
  return matchScalar(left, right, site);
}

const membersOf = (value: Value): Value[] => (isHash(value) ? value.keys() : isArray(value) ? value.values() : [value]);

function matchHash(left: Value, right: PerlHash, site: Site): Value {
  if (isHash(left)) return left.size === right.size && left.keys().every((key) => right.exists(key, site));
  if (left instanceof Regexp) return smartMatch(right, left, site);
  return left !== undefined && membersOf(left).some((key) => right.exists(key, site));
}

function matchArray(left: Value, right: PerlArray, site: Site, seen: Set<Value>): Value {
  if (isHash(left) || left instanceof Regexp) return smartMatch(right, left, site);
  const items = right.values();
  if (left === undefined) return items.includes(undefined);
  if (!isArray(left)) return items.some((item) => isTrue(smartMatch(left, item, site), site));
  if (seen.has(right)) return left === right;
  seen.add(right);
  const same =
    left.length === items.length &&
    items.every((item, index) => isTrue(smartMatch(left.fetch(index), item, site, seen), site));
  seen.delete(right);
  return same;
}

function matchScalar(left: Value, right: Value, site: Site): Value {
  const method = overloadingApplies("~~", site) ? overloadMethod(left, "~~") : undefined;
  if (method) return callScalar(method, site, [left, right, false]);
  if (left === undefined) return false;
  if (!isNumber(right) && !(isNumber(left) && looksLikeNumber(right))) return stringEqual(left, right, site);
  return (site.hints.bits & Hint.integer ? integerEqual : equal)(left, right, site);
}
