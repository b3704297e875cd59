// How any value reads as a string, a number or a truth. `operand` says which of the site's operands it is, for warnings.
import { GlobValue } from "../core/glob";
import type { Site } from "../core/site";
import { warnOperand } from "../core/warnings";
import { referenceIsTrue, referenceToNumber, referenceToString } from "../operators/overload";
import { formatNumber, parseNumber } from "./numbers";
import { Referent } from "./referent";
import { charsOf, Dual, fromChars, isAscii, Text } from "./text";
import type { Numeric, PerlString, Value } from "./value";

/** As a string, keeping the UTF-8 flag. With no site, undef is quietly empty. */
export function stringify(value: Value, site?: Site, operand?: number): PerlString {
  return typeof value === "string" ? value : stringifySlowly(value, site, operand);
}

function stringifySlowly(value: Exclude<Value, string>, site?: Site, operand?: number): PerlString {
  if (typeof value === "number") return (value | 0) === value && value !== 0 ? `${value}` : formatNumber(value);
  if (value instanceof Text) return value;
  if (value === undefined) {
    warnOperand(site, operand);
    return "";
  }
  if (typeof value === "boolean") return value ? "1" : "";
  if (typeof value === "bigint") return `${value}`;
  if (value instanceof Dual) return value.string;
  return value instanceof GlobValue
    ? fromChars(`*${value.glob.slots.origin!.fullName}`)
    : referenceToString(value, site);
}

/** The characters alone, without the flag. Use `fromChars` to turn such a string back into a value. */
export function toChars(value: Value, site?: Site, operand?: number): string {
  return typeof value === "string" ? value : charsOf(stringifySlowly(value, site, operand));
}

export function toNumeric(value: Value, site?: Site, operand?: number): Numeric {
  return typeof value === "number" ? value : toNumericSlowly(value, site, operand);
}

function toNumericSlowly(value: Exclude<Value, number>, site?: Site, operand?: number): Numeric {
  if (typeof value === "string") return parseNumber(value, site);
  if (typeof value === "bigint") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value === undefined) {
    warnOperand(site, operand);
    return 0;
  }
  if (value instanceof Dual) return value.number;
  if (value instanceof Referent) return referenceToNumber(value, site);
  const chars = toChars(value);
  return parseNumber(chars, site, value instanceof Text || !isAscii(chars));
}

/** As a float. */
export function toNumber(value: Value, site?: Site, operand?: number): number {
  return typeof value === "number" ? value : Number(toNumericSlowly(value, site, operand));
}

/** As an index or a count: truncated, and never NaN. It may be infinite. */
export function toInteger(value: Value, site?: Site, operand?: number): number {
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  return Math.trunc(toNumber(value, site, operand)) || 0;
}

export function isTrue(value: Value, site?: Site): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return value !== 0;
  return value !== undefined && isTrueSlowly(value, site);
}

function isTrueSlowly(value: Exclude<Value, boolean | number | undefined>, site?: Site): boolean {
  // JavaScript's own test will not do: "0" is false, while "0.0" and "00" are true.
  if (typeof value === "string") return value.length > 1 || (value !== "" && value !== "0");
  if (value instanceof Referent) return value.blessed === undefined || referenceIsTrue(value, site);
  if (value instanceof Text) return isTrueSlowly(value.chars);
  return value instanceof Dual ? isTrueSlowly(value.string) : true;
}
