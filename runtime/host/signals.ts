// Signals and the alarm. A handler runs only when the program looks: in a wait, or at `pollSignals`.
import { Exit } from "../core/errors";
import { perInterpreter } from "../core/interpreter";
import { noteChildReport } from "./children";
import { elapsedTime } from "./clock";
import { succeeds } from "./errors";
import { host } from "./host";
import { exitProcess } from "./process";
import { FIRST_REAL_TIME, nativeSignal, SIGALRM, SIGKILL, signalNames, signalNumber, SIGSTOP } from "./signal-names";
import { askWatcher, awaitReport, hasReports, nextReport } from "./watcher";

/** Undefined is the default action. */
export type Disposition = (() => void) | "ignore" | undefined;

const HARMLESS = /^(?:ZERO|CHLD|CONT|URG|WINCH)$/;
const STOPPING = /^(?:STOP|TSTP|TTIN|TTOU)$/;
/** Those that a fault raises, and those that we raise ourselves. */
const NOT_WATCHED = /^(?:ILL|TRAP|ABRT|BUS|FPE|SEGV|PIPE|ALRM|CHLD)$/;

class Signals {
  readonly dispositions = new Map<number, Disposition>();
  readonly pending: number[] = [];
  /** Signals whose handlers are running, or which the program has blocked. */
  readonly blocked = new Set<number>();
  /** In `elapsedTime`. */
  deadline = Infinity;
  interval = 0;
  watched = 0;
}

const signals = perInterpreter(() => new Signals());
const ignore = (): void => {};

export function setDisposition(signal: number, disposition: Disposition): void {
  const state = signals();
  const old = state.dispositions.get(signal);
  if (signal === SIGKILL || signal === SIGSTOP) return;
  state.dispositions.set(signal, disposition);
  if (typeof old === typeof disposition) return;
  if (signal === SIGALRM && state.deadline < Infinity) scheduleAlarm();
  const short = signalNames()[signal];
  if (!host().ownsProcess || signal >= FIRST_REAL_TIME || NOT_WATCHED.test(short)) return;
  const name = `SIG${short}`;
  if (disposition === "ignore") process.on(name, ignore);
  else if (disposition) askWatcher({ kind: "catch", name, fatal: !HARMLESS.test(short) });
  if (old === "ignore") process.off(name, ignore);
  else if (old) askWatcher({ kind: "release", name });
  state.watched += Number(typeof disposition === "function") - Number(typeof old === "function");
}

export function ignoringSignals<T>(ignored: number[], body: () => T): T {
  const saved = ignored.map((signal) => signals().dispositions.get(signal));
  for (const signal of ignored) setDisposition(signal, "ignore");
  try {
    return body();
  } finally {
    ignored.forEach((signal, index) => setDisposition(signal, saved[index]));
  }
}

/** Whether a wait must be ready to be interrupted. */
export const signalsExpected = (): boolean => signals().watched > 0 || signals().deadline < Infinity;

/** Signals that wait their turn while they are in this set. Call `deliverSignals` after taking any out. */
export const blockedSignals = (): Set<number> => signals().blocked;

export const pendingSignals = (): readonly number[] => signals().pending;

export function queueSignal(signal: number): void {
  const { pending } = signals();
  if (!pending.includes(signal)) pending.push(signal);
}

/** The program signals itself. */
export function raiseSignal(signal: number): void {
  queueSignal(signal);
  deliverSignals();
}

/** Takes in what the watcher has seen, without running any handler. */
export function collectReports(): void {
  for (let report = nextReport(); report; report = nextReport()) {
    if (report.kind === "signal") queueSignal(signalNumber(report.name.slice("SIG".length))!);
    else if (report.kind !== "alarm") noteChildReport(report);
    else if (signals().deadline > elapsedTime()) scheduleAlarm();
  }
  const state = signals();
  if (state.deadline === Infinity || state.deadline > elapsedTime()) return;
  queueSignal(SIGALRM);
  setAlarm(state.interval, state.interval);
}

/** Acts on the signals that have arrived. Returns whether a handler ran. */
export function deliverSignals(): boolean {
  collectReports();
  const { pending, blocked, dispositions } = signals();
  let handled = false;
  for (let at; (at = pending.findIndex((signal) => !blocked.has(signal))) >= 0;) {
    const [signal] = pending.splice(at, 1);
    const disposition = dispositions.get(signal);
    if (disposition === undefined) takeDefaultAction(signal);
    if (typeof disposition !== "function") continue;
    handled = true;
    blocked.add(signal);
    try {
      disposition();
    } finally {
      blocked.delete(signal);
    }
  }
  return handled;
}

/** What the loops of a program that handles signals call on every turn. */
export function pollSignals(): void {
  if (hasReports()) deliverSignals();
}

/** Waits for up to this long, less if anything happens. */
export function awaitEvent(seconds: number): void {
  awaitReport(Math.min(seconds, signals().deadline - elapsedTime()));
}

/** The same, acting on any signal. Returns whether a handler ran. */
export function waitForSignal(seconds: number): boolean {
  if (deliverSignals()) return true;
  awaitEvent(seconds);
  return deliverSignals();
}

/** Returns false if a handler cut it short. */
export function sleepFor(seconds: number): boolean {
  const end = elapsedTime() + seconds;
  for (let left = seconds; left > 0; left = end - elapsedTime()) if (waitForSignal(left)) return false;
  return true;
}

export function alarmState(): { left: number; interval: number } {
  const { deadline, interval } = signals();
  return { left: deadline < Infinity ? Math.max(deadline - elapsedTime(), 0) : 0, interval };
}

/** Zero cancels it. Returns the time that the last alarm had left. */
export function setAlarm(seconds: number, interval = 0): number {
  const state = signals();
  const wasSet = state.deadline < Infinity;
  const { left } = alarmState();
  state.deadline = seconds > 0 ? elapsedTime() + seconds : Infinity;
  state.interval = interval;
  if (wasSet || seconds > 0) scheduleAlarm();
  return left;
}

function scheduleAlarm(): void {
  const { deadline, dispositions } = signals();
  const delay = deadline < Infinity ? (deadline - elapsedTime()) * 1e3 : undefined;
  askWatcher({ kind: "alarm", delay, fatal: host().ownsProcess && !dispositions.get(SIGALRM) });
}

function takeDefaultAction(signal: number): void {
  const name = signalNames()[signal];
  if (HARMLESS.test(name)) return;
  if (!STOPPING.test(name)) dieBySignal(signal);
  if (host().ownsProcess) sendSignal(process.pid, signal);
}

/** Ends the program as the signal would. A guest ends with the status that a shell would report. */
export function dieBySignal(signal: number): never {
  if (!host().ownsProcess) throw new Exit(128 + signal);
  const name = nativeSignal(signal);
  // Node ignores SIGPIPE and debugs on SIGUSR1. Removing the last listener restores the system's default.
  if (typeof name === "string" && signal !== SIGKILL) process.on(name, ignore).removeAllListeners(name);
  sendSignal(process.pid, signal);
  exitProcess(128 + signal);
}

export const sendSignal = (pid: number, signal: number): boolean =>
  succeeds(() => process.kill(pid, nativeSignal(signal)));
