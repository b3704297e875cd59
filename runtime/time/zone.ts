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
  let zone = zones().get(setting);
  if (!zone) zones().set(setting, (zone = loadZone(setting)));
  return zone(epoch);
}

/** The nearest period within a year that is, or is not, daylight saving time. */
export function periodNear(epoch: number, daylight: boolean): ZonePeriod | undefined {
  for (let days = 0; days <= 366; days += 30) {
    const [earlier, later] = [periodAt(epoch - days * SECONDS_PER_DAY), periodAt(epoch + days * SECONDS_PER_DAY)];
    if (earlier.daylight === daylight || later.daylight === daylight)
      return earlier.daylight === daylight ? earlier : later;
  }
  return undefined;
}

export const inPeriod = (
  { second, minute, hour, day, month, year, weekday, yearDay }: CalendarTime,
  epoch: number,
  period: ZonePeriod,
): ZonedTime => ({ second, minute, hour, day, month, year, weekday, yearDay, epoch, period });

export function zonedTime(epoch: number, local: boolean): ZonedTime {
  const period = local ? periodAt(epoch) : GMT;
  return inPeriod(fromSeconds(epoch + period.offset), epoch, period);
}

/** What `localtime` and `gmtime` return in list context. */
export function timeList(time: ZonedTime): number[] {
  const { second, minute, hour, day, month, year, weekday, yearDay, period } = time;
  return [second, minute, hour, day, month, year - 1900, weekday, yearDay, +period.daylight];
}

/** The other way: the fields that such a list opens with. */
export function fieldsOf(list: Value[]): DateFields {
  const field = (index: number): number => toInteger(list[index]) | 0;
  return { second: field(0), minute: field(1), hour: field(2), day: field(3), month: field(4), year: field(5) + 1900 };
}

/** The epoch of a local time. Unless `daylight` says, a repeated time is the earlier and a skipped one moves on. */
export function epochOfLocal(fields: DateFields, daylight?: boolean): number {
  const wall = toSeconds(fields);
  const [before, after] = [periodAt(wall - SECONDS_PER_DAY).offset, periodAt(wall + SECONDS_PER_DAY).offset];
  const fits = (offset: number): boolean => periodAt(wall - offset).offset === offset;
  const epoch = wall - (before === after || fits(before) || !fits(after) ? before : after);
  if (daylight === undefined) return epoch;
  const period = periodNear(epoch, daylight);
  return period ? wall - period.offset : epoch - (daylight ? 3600 : -3600);
}
