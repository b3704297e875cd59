// `time`, `gmtime` and `localtime`, which reach far beyond the years that `Date` can hold.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { wholeSeconds } from "../host/clock";
import { strftime } from "../time/strftime";
import { timeList, zonedTime } from "../time/zone";
import { toNumber } from "../values/convert";
import { LIST, nothing, type Result, type Value, type Want } from "../values/value";

const EARLIEST = -67768100567755200;
const LATEST = 67767976233316800;

export const time = (): number => wholeSeconds();

function calendarTime(name: "gmtime" | "localtime", site: Site, want: Want, argument: [Value?]): Result {
  const seconds = argument.length === 0 ? time() : Math.floor(toNumber(argument[0], site));
  if (seconds >= EARLIEST && seconds <= LATEST) {
    const moment = zonedTime(seconds, name === "localtime");
    return want === LIST ? timeList(moment) : strftime("%c", moment);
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
