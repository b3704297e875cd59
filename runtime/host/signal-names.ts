// Linux's signal numbers, which Perl programs see on every platform.

export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGKILL = 9;
export const SIGPIPE = 13;
export const SIGALRM = 14;
export const SIGCHLD = 17;
export const SIGSTOP = 19;

const CLASSIC =
  "ZERO HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const ALIASES: Readonly<Record<string, number>> = { IOT: 6, CLD: 17, POLL: 29 };
export const FIRST_REAL_TIME = 32;
const RTMIN = 34;
const RTMAX = 64;

let names: string[] | undefined;

/** Indexed by number. */
export function signalNames(): string[] {
  if (names) return names;
  names = CLASSIC.split(" ");
  for (let n = FIRST_REAL_TIME; n <= RTMAX; n++) names.push(n === RTMIN ? "RTMIN" : n === RTMAX ? "RTMAX" : `NUM${n}`);
  return names;
}

export const signalAliases = (): string[] => Object.keys(ALIASES);

/** The name has no `SIG`. */
export function signalNumber(name: string): number | undefined {
  const number = Object.hasOwn(ALIASES, name) ? ALIASES[name] : signalNames().indexOf(name);
  return number < 0 ? undefined : number;
}

/** As Node's functions take it. */
export const nativeSignal = (signal: number): string | number =>
  signal > 0 && signal < FIRST_REAL_TIME ? `SIG${signalNames()[signal]}` : signal;
