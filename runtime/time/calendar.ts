// The Gregorian calendar, extended in both directions. `Date` covers too few years.

export const SECONDS_PER_DAY = 86400;
const DAYS_PER_ERA = 146097;
/** From 1 March of the year 0 to 1970. */
const DAYS_TO_EPOCH = 719468;

// prettier-ignore
export const MONTH_NAMES = [
  "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
];
export const DAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** `month` counts from 0, and `year` is written in full. Any of them may be out of range. */
export interface DateFields {
  second: number;
  minute: number;
  hour: number;
  day: number;
  month: number;
  year: number;
}

export interface CalendarTime extends DateFields {
  /** From Sunday, and from 1 January, both 0. */
  weekday: number;
  yearDay: number;
}

export const floorMod = (n: number, divisor: number): number => n - divisor * Math.floor(n / divisor);

/** Days since 1970. Years are counted from March here, which puts the leap day last. */
export function dayNumber(year: number, month: number, day: number): number {
  const shiftedYear = year + Math.floor((month - 2) / 12);
  const leapDays = Math.floor(shiftedYear / 4) - Math.floor(shiftedYear / 100) + Math.floor(shiftedYear / 400);
  return shiftedYear * 365 + leapDays + Math.floor((153 * floorMod(month - 2, 12) + 2) / 5) + day - 1 - DAYS_TO_EPOCH;
}

export const weekdayOf = (days: number): number => floorMod(days + 4, 7);

export const daysInMonth = (year: number, month: number): number =>
  dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);

/** Seconds since 1970, reading the fields as UTC. */
export const toSeconds = ({ second, minute, hour, day, month, year }: DateFields): number =>
  dayNumber(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;

export function fromSeconds(seconds: number): CalendarTime {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const clock = floorMod(seconds, SECONDS_PER_DAY);
  let year = 1971 + Math.floor((days * 400) / DAYS_PER_ERA);
  while (dayNumber(year, 0, 1) > days) year--;
  const yearDay = days - dayNumber(year, 0, 1);
  let month = Math.floor(yearDay / 28);
  while (dayNumber(year, month, 1) > days) month--;
  const day = days - dayNumber(year, month, 1) + 1;
  const [second, minute, hour] = [clock % 60, Math.floor(clock / 60) % 60, Math.floor(clock / 3600)];
  return { second, minute, hour, day, month, year, weekday: weekdayOf(days), yearDay };
}

/** The ISO 8601 year and week: those of the week's Thursday. */
export function isoWeek({ year, yearDay, weekday }: CalendarTime): [year: number, week: number] {
  const thursday = fromSeconds((dayNumber(year, 0, yearDay + 1) - ((weekday + 6) % 7) + 3) * SECONDS_PER_DAY);
  return [thursday.year, Math.floor(thursday.yearDay / 7) + 1];
}
