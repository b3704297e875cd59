// A line on the terminal for work that keeps the user waiting.

const QUIET_SECONDS = 1;
const SPINNER = "|/-\\";
const TURN_MS = 125;
const CLEAR_LINE = "\r\x1b[K";

export async function withProgress<T>(label: string, work: Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work;
  const start = performance.now();
  let turns = 0;
  const timer = setInterval(() => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    if (seconds < QUIET_SECONDS) return;
    const line = `${SPINNER[turns++ % SPINNER.length]} ${label} (${seconds} s)`;
    // A line that wrapped could not be cleared.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
  }, TURN_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (turns > 0) process.stderr.write(CLEAR_LINE);
  }
}
