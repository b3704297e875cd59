// `time`, `gmtime` and `localtime`, which reach far beyond the years that `Date` can hold.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { currentTime } from "../host/clock";
import { toNumber } from "../values/convert";
import { LIST, nothing, type Result, type Value, type Want } from "../values/value";

const DAY = 86400;
/** The calendar repeats every 400 years, weekdays included. */
const CYCLE = 146097 * DAY;
const EARLIEST = -67768100567755201;
const LATEST = 67768036191673199;
const WEEKDAYS = "SunMonTueWedThuFriSat";
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

export const time = (): number => Math.floor(currentTime());

/** The nine fields that `gmtime` and `localtime` list. */
export function brokenDownTime(seconds: number, local: boolean): number[] {
  const cycles = Math.abs(seconds) < 2 * CYCLE ? 0 : Math.trunc(seconds / CYCLE) - Math.sign(seconds);
  const date = new Date((seconds - cycles * CYCLE) * 1000);
  const [year, month, day, hour, minute, second, weekday] = local ? localFields(date) : universalFields(date);
  const yearDay = (Date.UTC(year, month, day) - Date.UTC(year, 0, 1)) / (DAY * 1000);
  const summer = local && isSummerTime(date) ? 1 : 0;
  return [second, minute, hour, day, month, year + 400 * cycles - 1900, weekday, yearDay, summer];
}

const localFields = (date: Date): number[] => [
  date.getFullYear(),
  date.getMonth(),
  date.getDate(),
  date.getHours(),
  date.getMinutes(),
  date.getSeconds(),
  date.getDay(),
];

const universalFields = (date: Date): number[] => [
  date.getUTCFullYear(),
  date.getUTCMonth(),
  date.getUTCDate(),
  date.getUTCHours(),
  date.getUTCMinutes(),
  date.getUTCSeconds(),
  date.getUTCDay(),
];

function isSummerTime(date: Date): boolean {
  const offsetIn = (month: number): number => new Date(date.getFullYear(), month, 1).getTimezoneOffset();
  return date.getTimezoneOffset() < Math.max(offsetIn(0), offsetIn(6));
}

function describe([second, minute, hour, day, month, year, weekday]: number[]): string {
  const clock = [hour, minute, second].map((n) => `${n}`.padStart(2, "0")).join(":");
  const names = `${WEEKDAYS.slice(3 * weekday, 3 * weekday + 3)} ${MONTHS.slice(3 * month, 3 * month + 3)}`;
  return `${names} ${`${day}`.padStart(2)} ${clock} ${year + 1900}`;
}

function calendarTime(name: "gmtime" | "localtime", site: Site, want: Want, argument: [Value?]): Result {
  const seconds = argument.length === 0 ? time() : Math.floor(toNumber(argument[0], site));
  if (seconds >= EARLIEST && seconds <= LATEST) {
    const fields = brokenDownTime(seconds, name === "localtime");
    return want === LIST ? fields : describe(fields);
  }
  const shown = Number.isFinite(seconds) ? BigInt(seconds) : `${seconds}`.replace("inity", "");
  warnIf(site, "overflow", `${name}(${shown}) too ${seconds < 0 ? "small" : "large"}`);
  warnIf(site, "overflow", `${name}(${shown}) failed`);
  return nothing(want);
}

export const gmtime = (site: Site, want: Want, ...seconds: [Value?]): Result =>
  calendarTime("gmtime", site, want, seconds);

export const localtime = (site: Site, want: Want, ...seconds: [Value?]): Result =>
  calendarTime("localtime", site, want, seconds);
