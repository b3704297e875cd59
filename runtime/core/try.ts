// Catching: `eval`, and the runtime's own protected calls.
import type { Code } from "./code";
import { counting, freeTemporaries, mortal, owned, release, temporariesMark } from "../lifetimes/counts";
import type { Match } from "../regex/match";
import { fromChars } from "../values/text";
import { type Value, VOID, type Want } from "../values/value";
import { ControlTransfer, located, PerlException } from "./errors";
import { currentSite, type EvalInfo, type Frame, nextFrame, popTo, setTop, top } from "./frames";
import { perl } from "./interpreter";
import { scopeMark, unwind } from "./scope";
import type { Site } from "./site";

/** The state to return to when something is thrown. */
export interface Checkpoint {
  readonly frame: Frame;
  readonly saves: number;
  readonly temporaries: number;
  readonly match: Match | undefined;
}

export function checkpoint(): Checkpoint {
  return { frame: top, saves: scopeMark(), temporaries: temporariesMark(), match: perl.lastMatch };
}

export function rollBack(point: Checkpoint): void {
  popTo(point.frame);
  unwind(point.saves);
  freeTemporaries(point.temporaries);
  perl.lastMatch = point.match;
}

const BLOCK: EvalInfo = {};

/** Pushes the frame that `caller` shows as `(eval)`. */
export function enterProtected(site: Site, want: Want, info: EvalInfo = BLOCK): Checkpoint {
  const point = checkpoint();
  const frame = nextFrame(site);
  frame.code = undefined;
  frame.site = site;
  frame.want = want;
  frame.evalInfo = info;
  frame.awaited = undefined;
  setTop(frame);
  return point;
}

export function enterEval(site: Site, want: Want, info?: EvalInfo): Checkpoint {
  clearError();
  return enterProtected(site, want, info);
}

export function leaveEval(point: Checkpoint): void {
  setTop(point.frame);
  clearError();
}

export function catchEval(point: Checkpoint, thrown: unknown): void {
  // The destructors that run on the way see the error already.
  if (counting && thrown instanceof PerlException) setError(thrown.value);
  setError(recover(point, thrown).value);
}

export const awaitFailure = (code: Code): Code => (top.awaited = code);

export const isFailure = (result: unknown): boolean => typeof result === "object" && result instanceof PerlException;

/** Ends an `eval`, already left, with an exception that was handed back rather than thrown. */
export function failEval({ value }: PerlException): void {
  setError(value);
  release(value);
}

function clearError(): void {
  const cell = perl.error.slots.cell;
  if (typeof cell.value !== "string" || cell.value !== "") setError("");
}

/** Sets `$@`. */
export function setError(value: Value): void {
  perl.error.set(value);
}

/** Unwinds to the checkpoint and returns the exception. `exit` and loop exits are thrown on. */
export function recover(point: Checkpoint, thrown: unknown): PerlException {
  const failure = asException(thrown);
  owned(failure.value);
  try {
    rollBack(point);
  } catch (another) {
    // Undoing a `local` can itself die, and the later exception wins.
    return recover(point, another);
  }
  release(mortal(failure.value));
  return failure;
}

/** Runs `body` as an `eval` that leaves `$@` alone, and returns what it died with, if anything. */
export function attempt(site: Site, body: () => void): PerlException | undefined {
  const point = enterProtected(site, VOID);
  try {
    body();
    setTop(point.frame);
    return undefined;
  } catch (thrown) {
    return recover(point, thrown);
  }
}

export function asException(thrown: unknown): PerlException {
  if (thrown instanceof PerlException) return thrown;
  if (thrown instanceof ControlTransfer) throw thrown;
  const site = currentSite();
  return new PerlException(fromChars(located(site, describeFault(thrown))), site);
}

export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof RangeError && /call stack/.test(thrown.message);

/** JavaScript's limits become Perl errors. Anything else that it throws is a fault of ours. */
function describeFault(thrown: unknown): string {
  if (isStackOverflow(thrown)) return "Deep recursion limit exceeded: out of stack";
  if (thrown instanceof RangeError && /length|too big|allocation/.test(thrown.message)) return "Out of memory";
  const origin = thrown instanceof Error ? thrown.stack?.split("\n", 4).join(" ").replace(/\s+/g, " ") : undefined;
  return `panic: ${origin ?? String(thrown)}`;
}
