// Strings as sequences of characters: their length, their parts and their codes.
import { die } from "../core/errors";
import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { visibleString } from "../operators/comparison";
import { toChars, toNumeric } from "../values/convert";
import { formatNumber, IV_MAX, toUV } from "../values/numbers";
import { Referent } from "../values/referent";
import { Scalar, valueOf } from "../values/scalar";
import { charFromCode, charsOf, codeOfChar, Text } from "../values/text";
import type { Numeric, PerlString, Slot, Value } from "../values/value";
import { bufferOf } from "./buffer";

/** Whether `use bytes` is in force. */
export const seesBytes = (site: Site): boolean => (site.hints.bits & Hint.bytes) !== 0;

/** The characters between two positions. */
export function sliceOf(string: PerlString, from: number, to: number): PerlString {
  if (typeof string === "string") return string.slice(from, to);
  const end = Math.min(to, string.length);
  const start = string.offsetOf(from);
  // A long walk to the end would take the cursor away from where the next slice is likely to start.
  return Text.ofLength(string.chars.slice(start, end === string.length ? undefined : string.offsetOf(end)), end - from);
}

export function codesOf(string: PerlString): Numeric[] {
  return Array.from(charsOf(string), (char) => codeOfChar(char.codePointAt(0)!));
}

/** Like `substr` and `vec`, it takes the variable where there is one, to leave a buffer as it is. */
export function length(site: Site, subject: Slot): number | undefined {
  if (typeof subject === "string") return subject.length;
  const buffer = subject instanceof Scalar ? bufferOf(subject) : undefined;
  if (buffer !== undefined && !(buffer.wide && seesBytes(site))) return buffer.length;
  const value = valueOf(subject);
  return typeof value === "string" ? value.length : value === undefined ? value : visibleString(value, site).length;
}

export function ord(site: Site, value: Value): Numeric {
  if (typeof value === "string") return value.length === 0 ? 0 : value.charCodeAt(0);
  const chars = charsOf(visibleString(value, site));
  return chars === "" ? 0 : codeOfChar(chars.codePointAt(0)!);
}

export function chr(site: Site, value: Value): PerlString {
  return typeof value === "number" && (value & 0xff) === value ? String.fromCharCode(value) : chrSlowly(site, value);
}

function chrSlowly(site: Site, value: Value): PerlString {
  const code = toNumeric(value, site);
  if (typeof code === "number" && !Number.isFinite(code)) die(site, `Cannot chr ${formatNumber(code)}`);
  if (seesBytes(site)) return String.fromCharCode(Number(toUV(code) & 0xffn));
  if (code < 0) {
    warnIf(site, "utf8", `Invalid negative number (${toChars(value instanceof Referent ? code : value)}) in chr`);
    return new Text("\ufffd", false);
  }
  if (code < 0x100) return String.fromCharCode(Number(code));
  return new Text(characterFor(site, code), code > 0xffff);
}

/** The character with a code that is not negative. */
export function characterFor(site: Site, code: Numeric): string {
  if (typeof code === "number" && code < 1e15) return charFromCode(Math.trunc(code));
  const exact = toUV(code);
  if (exact <= IV_MAX) return charFromCode(exact);
  const [used, most] = [exact, IV_MAX].map((n) => n.toString(16).toUpperCase());
  die(site, `Use of code point 0x${used} is not allowed; the permissible max is 0x${most} (0x${most})`);
}

/** At least four upper-case digits, as after `U+`. */
export const hexCode = (code: Numeric): string => code.toString(16).toUpperCase().padStart(4, "0");
