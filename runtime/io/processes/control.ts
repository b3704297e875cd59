// Waiting for processes, signalling them, and asking about them.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { waitForChild } from "../../host/children";
import { elapsedTime, processorTime, TICKS_PER_SECOND } from "../../host/clock";
import { EINTR, EINVAL, fail } from "../../host/errors";
import { childrenTime, priorityOf, processGroup, setPriority } from "../../host/identity";
import { parentProcessId, processId } from "../../host/process";
import { signalNames, signalNumber } from "../../host/signal-names";
import { raiseSignal, sendSignal, setAlarm, sleepFor } from "../../host/signals";
import { toChars, toInteger } from "../../values/convert";
import { looksLikeNumber } from "../../values/numbers";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { setChildStatus } from "./status";

const WNOHANG = 1;

export function waitpid(site: Site, pid: Value, flags: Value): number {
  const ended = waitForChild(toInteger(pid, site, 0), (toInteger(flags, site, 1) & WNOHANG) === 0);
  setChildStatus(ended?.pid ? ended.status : -1);
  return ended?.pid ?? -1;
}

export const wait = (site: Site): number => waitpid(site, -1, 0);

/** Negative for a process group. */
function signalFrom(site: Site, value: Value): number {
  const [, minus, name] = /^(-?)(?:SIG)?([A-Za-z].*)$/s.exec(toChars(value, site, 0)) ?? [];
  if (name === undefined) return toInteger(value);
  const signal = signalNumber(name) ?? die(site, `Unrecognized signal name "${toChars(value)}"`);
  return minus ? -signal : signal;
}

export function kill(site: Site, [which, ...processes]: Value[]): number {
  const signal = signalFrom(site, which);
  return processes.filter((target) => {
    if (!looksLikeNumber(target)) die(site, "Can't kill a non-numeric process ID");
    if (Math.abs(signal) >= signalNames().length) return fail(EINVAL);
    const pid = toInteger(target);
    if (pid !== processId() || signal <= 0) return sendSignal(signal < 0 ? -pid : pid, Math.abs(signal));
    raiseSignal(signal);
    return true;
  }).length;
}

export function sleep(site: Site, ...given: [Value?]): number {
  const seconds = given.length > 0 ? toInteger(given[0], site) : Infinity;
  if (seconds < 0) {
    warnIf(site, "misc", "sleep() with negative argument", true);
    return fail(EINVAL) ?? 0;
  }
  const start = elapsedTime();
  if (!sleepFor(seconds)) fail(EINTR);
  return Math.round(elapsedTime() - start);
}

export function alarm(site: Site, delay: Value): Value {
  const seconds = toInteger(delay, site);
  if (seconds < 0) {
    warnIf(site, "misc", "alarm() with negative argument", true);
    return fail(EINVAL);
  }
  const left = setAlarm(seconds);
  return left > 0 ? Math.max(Math.round(left), 1) : 0;
}

export function times(_site: Site, want: Want): Result {
  const inTicks = (seconds: number): number => Math.floor(seconds * TICKS_PER_SECOND) / TICKS_PER_SECOND;
  const { user, system } = processorTime();
  if (want !== LIST) return inTicks(user);
  const children = childrenTime();
  return [inTicks(user), inTicks(system), children.user, children.system];
}

export const getppid = (): number => parentProcessId();

export const getpgrp = (site: Site, pid: Value = 0): number => processGroup(toInteger(pid, site)) ?? -1;

/** Node knows the priorities of single processes only, which is the kind numbered 0. */
export const getpriority = (site: Site, kind: Value, who: Value): number =>
  (toInteger(kind, site, 0) === 0 ? priorityOf(toInteger(who, site, 1)) : fail(EINVAL)) ?? -1;

export const setpriority = (site: Site, kind: Value, who: Value, priority: Value): number =>
  Number(
    toInteger(kind, site, 0) === 0
      ? setPriority(toInteger(who, site, 1), toInteger(priority, site, 2))
      : (fail(EINVAL) ?? 0),
  );
