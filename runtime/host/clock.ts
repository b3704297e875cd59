// Time, in seconds.

/** Since 1970, to the microsecond. */
export function currentTime(): number {
  const coarse = Date.now();
  const fine = performance.timeOrigin + performance.now();
  // The fine clock does not follow when the system's is set.
  return Math.round((Math.abs(fine - coarse) < 2 ? fine : coarse) * 1e3) / 1e6;
}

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
