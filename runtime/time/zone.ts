// Local time, by the interpreter's own `TZ` and as the C library reads it.
import { perInterpreter } from "../core/interpreter";
import { quietly } from "../host/errors";
import { environmentVariable } from "../host/host";
import { fs } from "../host/node";
import { toInteger } from "../values/convert";
import type { Value } from "../values/value";
import { type CalendarTime, type DateFields, fromSeconds, SECONDS_PER_DAY, toSeconds } from "./calendar";
import { type Zone, zoneFromFile, zoneFromIntl, zoneFromRule, type ZonePeriod } from "./zone-rules";

export interface ZonedTime extends CalendarTime {
  readonly epoch: number;
  readonly period: ZonePeriod;
}

const GMT: ZonePeriod = { offset: 0, daylight: false, abbreviation: "GMT" };
const zones = perInterpreter(() => new Map<string | undefined, Zone>());

function loadZone(setting: string | undefined): Zone {
  const name = setting === "" ? "UTC" : setting?.replace(/^:/, "");
  const folder = environmentVariable("TZDIR") ?? "/usr/share/zoneinfo";
  const path = name === undefined ? "/etc/localtime" : name[0] === "/" ? name : `${folder}/${name}`;
  const file = quietly(() => fs().readFileSync(path, "latin1")) ?? "";
  const unknown = { ...GMT, abbreviation: /^[A-Za-z]{3,}/.exec(name ?? "")?.[0] ?? "" };
  return zoneFromFile(file) ?? zoneFromRule(name ?? "") ?? zoneFromIntl(name) ?? ((): ZonePeriod => unknown);
}

export function periodAt(epoch: number): ZonePeriod {
  const setting = environmentVariable("TZ");
  if (!zones().has(setting)) zones().set(setting, loadZone(setting));
  return zones().get(setting)!(epoch);
}

/** The nearest period within a year that is, or is not, daylight saving time. */
export function periodNear(epoch: number, daylight: boolean): ZonePeriod | undefined {
  for (let days = 0; days <= 366; days += 30) {
    const found = [-days, days].map((n) => periodAt(epoch + n * SECONDS_PER_DAY)).find((p) => p.daylight === daylight);
    if (found) return found;
  }
  return undefined;
}

export function zonedTime(epoch: number, local: boolean): ZonedTime {
  const period = local ? periodAt(epoch) : GMT;
  return Object.assign(fromSeconds(epoch + period.offset), { epoch, period });
}

/** What `localtime` and `gmtime` return in list context. */
export function timeList(time: ZonedTime): number[] {
  const { second, minute, hour, day, month, year, weekday, yearDay, period } = time;
  return [second, minute, hour, day, month, year - 1900, weekday, yearDay, +period.daylight];
}

/** The other way: the fields that such a list opens with. */
export function fieldsOf(list: Value[]): DateFields {
  const [second, minute, hour, day, month, year] = [0, 1, 2, 3, 4, 5].map((index) => toInteger(list[index]) | 0);
  return { second, minute, hour, day, month, year: year + 1900 };
}

/** The epoch of a local time. Unless `daylight` says, a repeated time is the earlier and a skipped one moves on. */
export function epochOfLocal(fields: DateFields, daylight?: boolean): number {
  const wall = toSeconds(fields);
  const [before, after] = [-1, 1].map((days) => periodAt(wall + days * SECONDS_PER_DAY).offset);
  const epoch = wall - ([before, after].find((offset) => periodAt(wall - offset).offset === offset) ?? before);
  if (daylight === undefined) return epoch;
  const period = periodNear(epoch, daylight);
  return period ? wall - period.offset : epoch - (daylight ? 3600 : -3600);
}
