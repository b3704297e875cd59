// The methods of Time::Piece that tell about a time.
import { perInterpreter } from "../../core/interpreter";
import { DAY_NAMES, daysInMonth, isoWeek, MONTH_NAMES, SECONDS_PER_DAY } from "../../time/calendar";
import { strftime } from "../../time/strftime";
import { toChars } from "../../values/convert";
import { newHash } from "../../values/hash";
import { fromChars } from "../../values/text";
import type { Value } from "../../values/value";
import type { Piece } from "./piece";
import { newSeconds } from "./seconds";
import type { Names } from "./strptime";

export const DEFAULT_FORMAT = "%a, %d %b %Y %H:%M:%S %Z";
const JULIAN_DAY_OF_EPOCH = 2440587.5;

export function englishNames(): Names {
  const short = (name: string): string => name.slice(0, 3);
  return { days: DAY_NAMES.map(short), fullDays: DAY_NAMES, months: MONTH_NAMES.map(short), fullMonths: MONTH_NAMES };
}

/** `twelveHours` comes on once a locale has been set up, as `strptime` does. */
export const settings = perInterpreter(() => ({ ...englishNames(), date: "-", time: ":", twelveHours: false }));

const twoDigits = (n: number): string => `${n}`.padStart(2, "0");

function date({ time }: Piece, order: string, separator: Value = settings().date): Value {
  const parts: Record<string, string> = { y: `${time.year}`, m: twoDigits(time.month + 1), d: twoDigits(time.day) };
  return fromChars([...order].map((part) => parts[part]).join(toChars(separator)));
}

const clock = ({ time }: Piece, separator: Value = settings().time): Value =>
  fromChars([time.hour, time.minute, time.second].map(twoDigits).join(toChars(separator)));

const named = (list: keyof Names, index: number, given: Value[]): Value =>
  given.length > 0 ? given[index] : fromChars(settings()[list][index] ?? englishNames()[list][index]);

function formatted(piece: Piece, format: Value = DEFAULT_FORMAT): Value {
  const time = settings().twelveHours ? "%I:%M:%S %p" : "%H:%M:%S";
  const own: Record<string, string> = {
    c: `%a %d %b %Y ${time}`,
    r: time,
    X: time,
    x: "%a %d %b %Y",
    s: toChars(piece.epoch),
  };
  if (!piece.local) own.Z = "UTC";
  const translated = toChars(format).replace(/%(.)/gs, (all, letter: string) => own[letter] ?? all);
  return fromChars(strftime(translated, piece.zoned));
}

export const describe = (piece: Piece): string => strftime("%c", piece.zoned);

const julianDay = ({ seconds }: Piece): number => JULIAN_DAY_OF_EPOCH + Math.floor(seconds) / SECONDS_PER_DAY;

/** By their names, with a space between synonyms. */
export const READERS: Record<string, (piece: Piece, args: Value[]) => Value> = {
  yy: ({ time }) => (time.year % 100 > 9 ? time.year % 100 : twoDigits(time.year % 100)),
  "month monname": ({ time }, names) => named("months", time.month, names),
  fullmonth: ({ time }, names) => named("fullMonths", time.month, names),
  "wdayname day": ({ time }, names) => named("days", time.weekday, names),
  fullday: ({ time }, names) => named("fullDays", time.weekday, names),
  epoch: ({ epoch }) => epoch,
  tzoffset: ({ zoned, site }) => newSeconds(60 * Math.round(zoned.period.offset / 60), site),
  "hms time": (piece, [separator]) => clock(piece, separator),
  "ymd date": (piece, [separator]) => date(piece, "ymd", separator),
  mdy: (piece, [separator]) => date(piece, "mdy", separator),
  dmy: (piece, [separator]) => date(piece, "dmy", separator),
  datetime: (piece, args) => {
    const separators = newHash(["T", "T", ...args]);
    const halves = [date(piece, "ymd", separators.fetch("date")), clock(piece, separators.fetch("time"))];
    return fromChars(halves.map((half) => toChars(half)).join(toChars(separators.fetch("T"))));
  },
  julian_day: julianDay,
  mjd: (piece) => julianDay(piece) - 2400000.5,
  week: ({ time }) => isoWeek(time)[1],
  is_leap_year: ({ time }) => daysInMonth(time.year, 1) - 28,
  month_last_day: ({ time }) => daysInMonth(time.year, time.month),
  strftime: (piece, [format]) => formatted(piece, format),
  cdate: describe,
};

/** The methods that give one field: its place, and what to add to it. */
export const FIELDS: Record<string, [number, number]> = {
  "sec second": [0, 0],
  "min minute": [1, 0],
  hour: [2, 0],
  "mday day_of_month": [3, 0],
  mon: [4, 1],
  _mon: [4, 0],
  year: [5, 1900],
  _year: [5, 0],
  wday: [6, 1],
  "_wday day_of_week": [6, 0],
  "yday day_of_year": [7, 0],
  "isdst daylight_savings": [8, 0],
};
