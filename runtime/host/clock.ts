// Time, in seconds.

/** When the process started, in milliseconds since 1970. `performance` knows, but takes several to load. */
let origin = -Infinity;

function findOrigin(): number {
  const before = Date.now();
  let now = before;
  // A clock that a test has stopped never ticks.
  for (const limit = process.uptime() + 0.002; now === before && process.uptime() < limit;) now = Date.now();
  return now - process.uptime() * 1e3;
}

/** Since 1970, to the microsecond. */
export function currentTime(): number {
  // The fine clock does not follow when the system's is set.
  if (Math.abs(origin + process.uptime() * 1e3 - Date.now()) >= 2) origin = findOrigin();
  return Math.round((origin + process.uptime() * 1e3) * 1e3) / 1e6;
}

export const wholeSeconds = (): number => Math.floor(Date.now() / 1e3);

/** Since the process started. It never goes back. */
export const elapsedTime = (): number => process.uptime();

/** The same from a start that all processes share. */
export const monotonicTime = (): number => Number(process.hrtime.bigint()) / 1e9;

export function processorTime(): { user: number; system: number } {
  const { user, system } = process.cpuUsage();
  return { user: user / 1e6, system: system / 1e6 };
}

export function totalProcessorTime(): number {
  const { user, system } = processorTime();
  return user + system;
}

/** The unit in which Linux reports processor time. */
export const TICKS_PER_SECOND = 100;
