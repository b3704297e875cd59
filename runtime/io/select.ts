// `select` with four arguments, which waits for descriptors by asking each in turn.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import type { Channel } from "../host/channel";
import { elapsedTime } from "../host/clock";
import { channelAt } from "../host/descriptors";
import { EINTR, fail } from "../host/errors";
import { O_ACCMODE, O_WRONLY } from "../host/open-flags";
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

/** Whatever is open for output counts as ready for it. */
export function selectReady(site: Site, want: Want, cells: Scalar[], timeout: Value): Result {
  const sets = cells.map((cell) => descriptorsIn(site, cell));
  const end = timeout === undefined ? Infinity : elapsedTime() + Math.max(toNumber(timeout, site, 3), 0);
  const left = (): number => Math.max(end - elapsedTime(), 0);
  const answer = (count: number): Result => (want === LIST && timeout !== undefined ? [count, left()] : count);
  if (sets.some(({ fds }) => fds.some((fd) => !channelAt(fd)))) return answer(-1);
  const canRead = (channel: Channel): boolean => (channel.flags & O_ACCMODE) !== O_WRONLY && channel.ready;
  for (;;) {
    const ready = [sets[0].fds.filter((fd) => canRead(channelAt(fd)!)), sets[1].fds, []];
    const count = ready.flat().length;
    if (count > 0 || left() === 0) {
      sets.forEach(({ size }, index) => size > 0 && cells[index].set(bitVector(size, ready[index]), site));
      return answer(count);
    }
    if (!sleepFor(Math.min(left(), sets[0].fds.length > 0 ? POLL_INTERVAL : Infinity)))
      return answer(fail(EINTR) ?? -1);
  }
}

function bitVector(size: number, fds: number[]): string {
  const bytes = new Array<number>(size).fill(0);
  for (const fd of fds) bytes[fd >> 3] |= 1 << (fd & 7);
  return fromUnits(bytes);
}
