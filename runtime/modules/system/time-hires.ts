import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { arrayOf } from "../../core/dereference";
import { currentTime, elapsedTime, monotonicTime, totalProcessorTime } from "../../host/clock";
import { EINVAL, fail } from "../../host/errors";
import { alarmState, setAlarm, sleepFor } from "../../host/signals";
import { utime } from "../../io/files/operations";
import { statusFields, statusOf } from "../../io/files/status";
import { toInteger, toNumber } from "../../values/convert";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { PackageBuilder } from "../module";
import { defineConstants, lacking } from "./constants";

const CONSTANTS = {
  ...{ CLOCK_REALTIME: 0, CLOCK_MONOTONIC: 1, CLOCK_PROCESS_CPUTIME_ID: 2, CLOCK_THREAD_CPUTIME_ID: 3 },
  ...{ CLOCK_MONOTONIC_RAW: 4, CLOCK_REALTIME_COARSE: 5, CLOCK_MONOTONIC_COARSE: 6, CLOCK_BOOTTIME: 7 },
  ...{ CLOCKS_PER_SEC: 1e6, ITIMER_REAL: 0, ITIMER_VIRTUAL: 1, ITIMER_PROF: 2, TIMER_ABSTIME: 1 },
};
const FEATURES =
  "usleep ualarm gettimeofday getitimer setitimer nanosleep clock_gettime clock_getres clock clock_nanosleep hires_stat futimens utimensat hires_utime";

function readClock(clock: number): number | undefined {
  if (clock === CONSTANTS.CLOCK_REALTIME || clock === CONSTANTS.CLOCK_REALTIME_COARSE) return currentTime();
  if (clock === CONSTANTS.CLOCK_PROCESS_CPUTIME_ID || clock === CONSTANTS.CLOCK_THREAD_CPUTIME_ID)
    return totalProcessorTime();
  return clock > 0 && clock <= CONSTANTS.CLOCK_BOOTTIME ? monotonicTime() : fail(EINVAL);
}

function timeOfDay(): [number, number] {
  const now = currentTime();
  return [Math.floor(now), Math.round((now % 1) * 1e6)];
}

function duration(site: Site, name: string, value: Value): number {
  const amount = toNumber(value);
  return amount < 0 ? die(site, `Time::HiRes::${name}(${amount}): negative time not invented yet`) : amount;
}

/** Returns how long it slept. */
function timedSleep(seconds: number): number {
  const start = elapsedTime();
  sleepFor(seconds);
  return elapsedTime() - start;
}

function timer(site: Site, want: Want, which: Value): Result {
  if (toInteger(which) !== CONSTANTS.ITIMER_REAL)
    die(site, "Timers of processor time are not supported: use ITIMER_REAL");
  const { left, interval } = alarmState();
  return want === LIST ? [left, interval] : left;
}

function addTimers(module: PackageBuilder): void {
  for (const [name, unit] of Object.entries({ sleep: 1, usleep: 1e6, nanosleep: 1e9 })) {
    const sleep = (site: Site, args: Value[]): number =>
      timedSleep(args.length > 0 ? duration(site, name, args[0]) / unit : Infinity);
    module.sub(name, (site, _want, args) => unit * sleep(site, args), unit === 1 ? ";@" : "$");
  }
  for (const [name, unit] of Object.entries({ alarm: 1, ualarm: 1e6 }))
    module.sub(
      name,
      (site, _want, [delay, interval]) =>
        unit * setAlarm(duration(site, name, delay) / unit, toNumber(interval) / unit),
      "$;$",
    );
  module.sub("getitimer", (site, want, [which]) => timer(site, want, which), "$");
  module.sub(
    "setitimer",
    (site, want, [which, delay, interval]) => {
      const old = timer(site, want, which);
      setAlarm(duration(site, "setitimer", delay), toNumber(interval));
      return old;
    },
    "$$;$",
  );
  module.sub(
    "clock_nanosleep",
    (site, _want, [clock, time, flags]) => {
      const from = toInteger(flags) === CONSTANTS.TIMER_ABSTIME ? (readClock(toInteger(clock)) ?? 0) : 0;
      return 1e9 * timedSleep(duration(site, "clock_nanosleep", time) / 1e9 - from);
    },
    "$$;$",
  );
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("Time::HiRes", "1.9770");
  module.sub("time", currentTime, "");
  module.sub("gettimeofday", (_site, want) => (want === LIST ? timeOfDay() : currentTime()), "");
  module.sub("tv_interval", (site, _want, [start, end]) => {
    const [from, to] = [start, end].map((pair) => (pair === undefined ? timeOfDay() : arrayOf(pair, site).values()));
    return toNumber(to[0]) - toNumber(from[0]) + (toNumber(to[1]) - toNumber(from[1])) / 1e6;
  });
  module.sub("clock", totalProcessorTime, "");
  module.sub("clock_gettime", (_site, _want, [clock]) => readClock(toInteger(clock)) ?? -1, ";$");
  module.sub("clock_getres", (_site, _want, [clock]) => (readClock(toInteger(clock)) === undefined ? -1 : 1e-6), ";$");
  addTimers(module);
  for (const name of ["stat", "lstat"]) {
    module.sub(
      name,
      (site, want, args) => {
        const status = statusOf(site, args.length > 0 ? args[0] : perl.topic.scalar.get(), name === "stat", name);
        return want !== LIST ? status !== undefined : status ? statusFields(status, (time) => time / 1e3) : [];
      },
      ";$",
    );
  }
  module.sub("utime", (site, _want, args) => utime(site, args, toNumber), "$$@");
  for (const feature of FEATURES.split(" ")) module.constant(`d_${feature}`, 1);
  const functions = module.subNames();
  const constants = {
    ...CONSTANTS,
    ...lacking("CLOCK_HIGHRES CLOCK_PROF CLOCK_SOFTTIME CLOCK_TIMEOFDAY CLOCK_UPTIME CLOCK_VIRTUAL ITIMER_REALPROF"),
  };
  defineConstants(module, constants);
  module.exports(loadedAt, { onRequest: [...functions, ...Object.keys(constants)] });
}
