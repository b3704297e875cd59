// The common case of `sprintf`: short bytes, small numbers, and no flag but `-` and `0`.
import { scaledForPlaces, shortDecimal } from "../../values/numbers";
import type { Value } from "../../values/value";
import { putBytes, putRepeated, scratch, SCRATCH_SIZE, scratchString } from "../scratch";
import { type Directive, NEXT, NONE } from "./directives";

const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const MAX_INT32 = 0x7fffffff;
const GIVE_UP = SCRATCH_SIZE + 1;

export function isQuick(directive: Directive): boolean {
  const { conversion, argument, widthArgument, precisionArgument, precision } = directive;
  if (argument !== NEXT || widthArgument !== NONE || precisionArgument !== NONE) return false;
  if (directive.vector || directive.alternate || directive.plus || directive.size[0] === "h") return false;
  return (
    directive.width < SCRATCH_SIZE && ("sf".includes(conversion) || ("duxX%".includes(conversion) && precision < 0))
  );
}

/** Undefined if the arguments are not of that kind. It has no other effect. */
export function formatQuickly(directives: readonly Directive[], args: Value[]): string | undefined {
  const last = directives.length - 1;
  let at = 0;
  let next = 0;
  for (let i = 0; i < last; i++) {
    const directive = directives[i];
    const takes = directive.conversion !== "%";
    if (takes && next === args.length) return undefined;
    at = putField(putBytes(at, directive.before), directive, takes ? args[next++] : "%");
    if (at > SCRATCH_SIZE) return undefined;
  }
  at = putBytes(at, directives[last].before);
  return at > SCRATCH_SIZE || next < args.length ? undefined : scratchString(at);
}

function putField(at: number, directive: Directive, given: Value): number {
  const { conversion, precision } = directive;
  if (typeof given === "string" && (conversion === "s" || conversion === "%")) return putString(at, directive, given);
  const value = typeof given === "string" ? shortDecimal(given) : given;
  if (typeof value !== "number" || Object.is(value, -0)) return GIVE_UP;
  if (conversion === "f") {
    const places = precision < 0 ? 6 : precision;
    const scaled = scaledForPlaces(Math.abs(value), places);
    return scaled < 0 ? GIVE_UP : putNumber(at, directive, value < 0, scaled, places, 10);
  }
  const n = Math.trunc(value);
  if (!(Math.abs(n) < 1e15) || (conversion === "s" && (n !== value || precision >= 0))) return GIVE_UP;
  if (n < 0) return conversion === "d" ? putNumber(at, directive, true, -n, 0, 10) : GIVE_UP;
  return putNumber(at, directive, false, n, 0, conversion === "x" || conversion === "X" ? 16 : 10);
}

function putString(at: number, { width, precision, left, zeros }: Directive, string: string): number {
  const size = precision >= 0 && precision < string.length ? precision : string.length;
  if (size > SCRATCH_SIZE / 8) return GIVE_UP;
  if (left) return putRepeated(putBytes(at, string, size), SPACE, width - size);
  return putBytes(putRepeated(at, zeros ? ZERO : SPACE, width - size), string, size);
}

/** The last `places` digits of `n` follow the point. */
function putNumber(
  start: number,
  directive: Directive,
  negative: boolean,
  n: number,
  places: number,
  base: number,
): number {
  const { width, left, zeros } = directive;
  let digits = 1;
  for (let limit = base; limit <= n || digits <= places; limit *= base) digits++;
  const size = digits + (places > 0 ? 1 : 0);
  const gap = width - size - (negative ? 1 : 0);
  let at = left || zeros ? start : putRepeated(start, SPACE, gap);
  if (negative) scratch[at++] = MINUS;
  if (zeros && !left) at = putRepeated(at, ZERO, gap);
  if (base === 10 && n <= MAX_INT32) putDecimal(at + size, n | 0, digits, places);
  else putDigits(at + size, n, digits, places, base, directive.conversion === "X" ? 55 : 87);
  return left ? putRepeated(at + size, SPACE, gap) : at + size;
}

/** Like the next, it writes backwards from `end`. Dividing a small integer by a constant takes no division. */
function putDecimal(end: number, n: number, digits: number, places: number): void {
  for (let i = 0; i < digits; i++) {
    const higher = (n / 10) | 0;
    if (i === places && i > 0) scratch[--end] = POINT;
    scratch[--end] = ZERO + n - higher * 10;
    n = higher;
  }
}

function putDigits(end: number, n: number, digits: number, places: number, base: number, beforeLetters: number): void {
  for (let i = 0; i < digits; i++) {
    const higher = Math.floor(n / base);
    const digit = n - higher * base;
    if (i === places && i > 0) scratch[--end] = POINT;
    scratch[--end] = digit + (digit < 10 ? ZERO : beforeLetters);
    n = higher;
  }
}
