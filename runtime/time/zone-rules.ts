// The three descriptions of a time zone: a POSIX rule, a compiled zone file, and a name that Intl knows.
import { toByteArray } from "../text/units";
import { dayNumber, daysInMonth, floorMod, fromSeconds, SECONDS_PER_DAY, toSeconds, weekdayOf } from "./calendar";

export interface ZonePeriod {
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly daylight: boolean;
  readonly abbreviation: string;
}

export type Zone = (epoch: number) => ZonePeriod;

const RULE = /^([A-Za-z]{3,}|<[^>]+>)([-+\d:]+)(?:([A-Za-z]{3,}|<[^>]+>)([-+\d:]+)?(?:,([^,]+),([^,]+))?)?/;

function clockSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.replace(/^[+-]/, "").split(":").map(Number);
  return (text[0] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** When a change such as `M3.2.0/2` happens in the year, by the local clock. */
function changeTime(change: string, year: number): number {
  const [date, time = "2"] = change.split("/");
  const [number, week, weekday] = date.replace(/^[JM]/, "").split(".").map(Number);
  let day = dayNumber(year, 0, number + 1);
  if (date[0] === "J") day = number < 60 ? day - 1 : dayNumber(year, 2, number - 59);
  else if (date[0] === "M") {
    const first = dayNumber(year, number - 1, 1);
    const after = floorMod(weekday - weekdayOf(first), 7) + 7 * (week - 1);
    day = first + (after < daysInMonth(year, number - 1) ? after : after - 7);
  }
  return day * SECONDS_PER_DAY + clockSeconds(time);
}

/** Such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
export function zoneFromRule(rule: string): Zone | undefined {
  const match = RULE.exec(rule);
  if (!match) return undefined;
  const [, name, west, summerName, summerWest, start = "M3.2.0", end = "M11.1.0"] = match;
  const period = (offset: number, daylight: boolean, written: string): ZonePeriod => ({
    offset,
    daylight,
    abbreviation: written.replace(/[<>]/g, ""),
  });
  const standard = period(0 - clockSeconds(west), false, name);
  if (!summerName) return () => standard;
  const summer = period(summerWest ? 0 - clockSeconds(summerWest) : standard.offset + 3600, true, summerName);
  const years = new Map<number, number[]>();
  return (epoch) => {
    const { year } = fromSeconds(epoch);
    if (!years.has(year))
      years.set(year, [changeTime(start, year) - standard.offset, changeTime(end, year) - summer.offset]);
    const [from, to] = years.get(year)!;
    return (from < to ? epoch >= from && epoch < to : epoch >= from || epoch < to) ? summer : standard;
  };
}

const HEADER_SIZE = 44;

/** A TZif file of version 2 or later (RFC 8536), whose second half has 64-bit times and ends in a rule. */
export function zoneFromFile(bytes: string): Zone | undefined {
  if (!/^TZif[2-9]/.test(bytes)) return undefined;
  const view = new DataView(toByteArray(bytes).buffer);
  const counts = (header: number): number[] => [0, 1, 2, 3, 4, 5].map((n) => view.getUint32(header + 20 + 4 * n));
  const header = counts(0).reduce((size, count, n) => size + count * [1, 1, 8, 5, 6, 1][n], HEADER_SIZE);
  const [, , , changeCount, periodCount] = counts(header);
  const times = header + HEADER_SIZE;
  const [kinds, table] = [times + 8 * changeCount, times + 9 * changeCount];
  const changes = Array.from({ length: changeCount }, (_, n) => Number(view.getBigInt64(times + 8 * n)));
  const periods = Array.from({ length: periodCount }, (_, n): ZonePeriod => {
    const name = table + 6 * periodCount + view.getUint8(table + 6 * n + 5);
    const abbreviation = bytes.slice(name, bytes.indexOf("\0", name));
    return { offset: view.getInt32(table + 6 * n), daylight: view.getUint8(table + 6 * n + 4) !== 0, abbreviation };
  });
  const future = zoneFromRule(bytes.split("\n").at(-2) ?? "");
  return (epoch) => {
    let last = -1;
    for (let step = 1 << (31 - Math.clz32(changeCount)); step > 0; step >>= 1)
      if (changes[last + step] <= epoch) last += step;
    return future && last === changeCount - 1 ? future(epoch) : periods[last < 0 ? 0 : view.getUint8(kinds + last)];
  };
}

const DATE_LIMIT = 8e12;

/** For a machine with no zone files. With no name it is the machine's own zone. */
export function zoneFromIntl(timeZone: string | undefined): Zone | undefined {
  const formatter = (timeZoneName: "short" | "longOffset"): ((epoch: number) => string) => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName });
    return (epoch) =>
      format
        .format(Math.max(-DATE_LIMIT, Math.min(DATE_LIMIT, epoch)) * 1e3)
        .split(" ")
        .pop()!;
  };
  try {
    const [nameAt, writtenOffset] = [formatter("short"), formatter("longOffset")];
    const offsetAt = (epoch: number): number => clockSeconds(writtenOffset(epoch).slice("GMT".length));
    return (epoch) => {
      const seasons = [0, 6].map((month) => offsetAt(toSeconds({ ...fromSeconds(epoch), month })));
      const offset = offsetAt(epoch);
      return { offset, daylight: offset > Math.min(...seasons), abbreviation: nameAt(epoch) };
    };
  } catch {
    return undefined;
  }
}
