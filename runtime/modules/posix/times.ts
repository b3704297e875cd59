// time.h.
import { time } from "../../builtins/calendar";
import { currentTime, processorTime, TICKS_PER_SECOND, totalProcessorTime } from "../../host/clock";
import { childrenTime } from "../../host/identity";
import { type DateFields, DAY_NAMES, fromSeconds, MONTH_NAMES, toSeconds } from "../../time/calendar";
import { strftime } from "../../time/strftime";
import { epochOfLocal, fieldsOf, inPeriod, periodAt, periodNear, zonedTime } from "../../time/zone";
import { stringify, toInteger, toNumber } from "../../values/convert";
import { charsOf, flaggedIf, Text } from "../../values/text";
import { listOrLast, type Value } from "../../values/value";
import { defineSubs, systemResult } from "../extension/arguments";
import { type PackageBuilder, subroutineEntry } from "../module";
import type { Site } from "../../core/site";

const FIELDS = "sec, min, hour, mday, mon, year";

/** The fields of a call, and the epoch that they name. A negative `isdst` leaves it to the zone. */
function localTime(args: Value[], site: Site): [DateFields, number] {
  const entry = subroutineEntry(site);
  const numbers = args.map((value) => toInteger(value, entry));
  const [fields, daylight = -1] = [fieldsOf(numbers), numbers[8]];
  return [fields, epochOfLocal(fields, daylight < 0 ? undefined : daylight > 0)];
}

function format(written: Value, args: Value[], site: Site): Value {
  const [fields, epoch] = localTime(args, site);
  // A leap second is shown as it is.
  const leap = +(fields.second === 60);
  const shown = inPeriod(fromSeconds(toSeconds(fields) - leap), epoch, periodAt(epoch));
  shown.second += leap;
  const pattern = stringify(written, subroutineEntry(site));
  return flaggedIf(pattern instanceof Text, strftime(charsOf(pattern), shown));
}

/** Unlike the others, `asctime` shows its fields as they are given. */
function describe(args: Value[]): string {
  const { second, minute, hour, day, month, year } = fieldsOf(args);
  const names = [DAY_NAMES[toInteger(args[6])], MONTH_NAMES[month]].map((name = "???") => name.slice(0, 3));
  const clock = [hour, minute, second].map((n) => `${n}`.padStart(2, "0")).join(":");
  return `${names.join(" ")}${`${day}`.padStart(3)} ${clock} ${year}\n`;
}

export function installTimes(posix: PackageBuilder): void {
  defineSubs(posix, {
    [`strftime(fmt, ${FIELDS}, wday = -1, yday = -1, isdst = -1)`]: (site, _want, [pattern, ...args]) =>
      format(pattern, args, site),
    [`mktime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`]: (site, _want, args) => {
      const [, epoch] = localTime(args, site);
      return epoch === -1 ? undefined : systemResult(epoch);
    },
    [`asctime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`]: (_site, _want, args) => describe(args),
    "ctime(time)": (_site, _want, [epoch]) => {
      const seconds = toInteger(epoch);
      return Number.isSafeInteger(seconds) ? strftime("%c\n", zonedTime(seconds, true)) : undefined;
    },
    "difftime(time1, time2)": (_site, _want, [later, earlier]) =>
      Math.trunc(toNumber(later)) - Math.trunc(toNumber(earlier)),
    "clock()": () => Math.round(1e6 * totalProcessorTime()),
    "times()": (_site, want) => {
      const [own, children] = [processorTime(), childrenTime()];
      const seconds = [currentTime(), own.user, own.system, children.user, children.system];
      return listOrLast(
        want,
        seconds.map((n) => Math.floor(n * TICKS_PER_SECOND)),
      );
    },
    "tzname()": (_site, want) =>
      listOrLast(
        want,
        [false, true].map((daylight) => (periodNear(time(), daylight) ?? periodAt(time())).abbreviation),
      ),
    // Every conversion reads `TZ` afresh.
    "tzset()": () => undefined,
  });
}
