// `select` with four arguments, which waits for descriptors by asking each in turn.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { elapsedTime } from "../host/clock";
import { channelAt } from "../host/descriptors";
import { EINTR, fail } from "../host/errors";
import { O_ACCMODE, O_RDONLY, O_WRONLY } from "../host/open-flags";
import { sleepFor } from "../host/signals";
import { fromUnits } from "../text/units";
import { toChars, toNumber } from "../values/convert";
import { dieReadOnly, ReadOnly, type Scalar } from "../values/scalar";
import { isBytes } from "../values/text";
import { LIST, type Result, type Value, type Want } from "../values/value";

const POLL_INTERVAL = 0.002;

/** The descriptors in one of the bit vectors of `select`. */
function descriptorsIn(site: Site, cell: Scalar): { size: number; fds: number[] } {
  const value = cell.get();
  const bits = toChars(value);
  if (bits !== "" && cell.findMagic(ReadOnly)) dieReadOnly(site);
  if (typeof value === "number") warnIf(site, "misc", "Non-string passed as bitmask");
  if (!isBytes(bits)) die(site, "Use of wide characters in select is not allowed");
  const all = Array.from({ length: 8 * bits.length }, (_, fd) => fd);
  return { size: bits.length, fds: all.filter((fd) => bits.charCodeAt(fd >> 3) & (1 << (fd & 7))) };
}

const accessOf = (fd: number): number => (channelAt(fd)?.flags ?? O_ACCMODE) & O_ACCMODE;

export const canRead = (fd: number): boolean => accessOf(fd) !== O_WRONLY && (channelAt(fd)?.ready ?? false);

/** Node cannot tell whether a pipe is full. */
export const canWrite = (fd: number): boolean => accessOf(fd) !== O_RDONLY || !channelAt(fd)?.isSlow;

/** Waits for the condition or for the time to pass. Returns false if a signal came first. */
export function waitUntil(condition: () => boolean, seconds: number, interval = POLL_INTERVAL): boolean {
  const end = elapsedTime() + seconds;
  for (let left = seconds; left > 0 && !condition(); left = end - elapsedTime()) {
    if (!sleepFor(Math.min(left, interval))) return fail(EINTR) ?? false;
  }
  return true;
}

export function selectReady(site: Site, want: Want, cells: Scalar[], timeout: Value): Result {
  const sets = cells.map((cell) => descriptorsIn(site, cell));
  const seconds = timeout === undefined ? Infinity : Math.max(toNumber(timeout, site, 3), 0);
  const end = elapsedTime() + seconds;
  const answer = (count: number): Result =>
    want === LIST && timeout !== undefined ? [count, Math.max(end - elapsedTime(), 0)] : count;
  if (sets.some(({ fds }) => fds.some((fd) => !channelAt(fd)))) return answer(-1);
  const ready = (): number[][] => [sets[0].fds.filter(canRead), sets[1].fds.filter(canWrite), []];
  if (!waitUntil(() => ready().flat().length > 0, seconds, sets[0].fds.length > 0 ? POLL_INTERVAL : Infinity))
    return answer(-1);
  const found = ready();
  sets.forEach(({ size }, index) => size > 0 && cells[index].set(bitVector(size, found[index]), site));
  return answer(found.flat().length);
}

function bitVector(size: number, fds: number[]): string {
  const bytes = new Array<number>(size).fill(0);
  for (const fd of fds) bytes[fd >> 3] |= 1 << (fd & 7);
  return fromUnits(bytes);
}
