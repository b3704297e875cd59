// `..` in list context.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { stringify, toNumeric } from "../values/convert";
import { fromBigInt, IV_MAX, IV_MIN, looksLikeNumber } from "../values/numbers";
import { charsOf, flaggedIf, Text, VersionString } from "../values/text";
import type { Numeric, Value } from "../values/value";
import { truncate } from "./integer";
import { isSequential, successor } from "./steps";
import { repeated } from "./strings";

const MAX_LENGTH = 2 ** 27;

const isString = (value: Value): boolean =>
  typeof value === "string" || value instanceof Text || value instanceof VersionString;

function countsInNumbers(from: Value, to: Value): boolean {
  if ((from !== undefined && !isString(from)) || (to !== undefined && !isString(to))) return true;
  // A leading zero makes `"01" .. "10"` count as strings.
  const starts =
    from === undefined ? to !== undefined : looksLikeNumber(from) && !/^0./s.test(charsOf(stringify(from)));
  return starts && (to === undefined || looksLikeNumber(to));
}

const isLarge = (value: Value): boolean =>
  typeof value === "bigint" || (typeof value === "number" && Math.abs(value) >= 1e15);

/** Whether a loop may count through the range with a `number`. Only its end may be large, since it is never reached. */
export const isNumericRange = (from: Value, to: Value): boolean => !isLarge(from) && countsInNumbers(from, to);

function bound(value: Value, site: Site, operand?: number): Numeric {
  const n = toNumeric(value, site, operand);
  if (n > IV_MAX || n < IV_MIN || (typeof n === "number" && n <= IV_MIN))
    die(site, "Range iterator outside integer range");
  return truncate(n);
}

export const rangeBound = (value: Value, site: Site, operand?: number): number =>
  typeof value === "number" && (value | 0) === value ? value : Number(bound(value, site, operand));

export function range(from: Value, to: Value, site: Site): Value[] {
  if (!countsInNumbers(from, to)) return stringRange(from, to, site);
  const first = bound(from, site, 0);
  const last = bound(to, site, 1);
  if (Number(last) - Number(first) > MAX_LENGTH) die(site, "Out of memory during list extend");
  if (typeof first === "number" && typeof last === "number") return countFrom(first, last - first + 1);
  const list: Value[] = [];
  for (let n = BigInt(first); n <= last; n++) list.push(fromBigInt(n));
  return list;
}

function countFrom(first: number, size: number): number[] {
  const list = repeated([0], size);
  for (let i = 0; i < size; i++) list[i] = first + i;
  return list;
}

function stringRange(from: Value, to: Value, site: Site): Value[] {
  const first = stringify(from, site, 0);
  const last = stringify(to, site, 1);
  const list: Value[] = [];
  if (first.length > last.length) return list;
  if (first.length === 0 || !isSequential(charsOf(first))) return [first];
  for (let chars = charsOf(first); chars.length <= last.length; chars = successor(chars)) {
    if (list.push(flaggedIf(first instanceof Text, chars)) > MAX_LENGTH) die(site, "Out of memory during list extend");
    if (chars === charsOf(last)) break;
  }
  return list;
}
