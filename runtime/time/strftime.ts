// Formatting times as the GNU C library does in the C locale.
import { compiledOnce } from "../text/templates";
import { DAY_NAMES, floorMod, isoWeek, MONTH_NAMES } from "./calendar";
import type { ZonedTime } from "./zone";

const STEP = /%([-_0^#]*)(\d*)[EO]?(.?)|[^%]+/gs;

const COMPOUNDS: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  x: "%m/%d/%y",
};

/** Each with its width and, unless that is a zero, its filler. */
const NUMBERS: Record<string, [(time: ZonedTime) => number, number, string?]> = {
  C: [(t) => Math.floor(t.year / 100), 1],
  d: [(t) => t.day, 2],
  e: [(t) => t.day, 2, " "],
  G: [(t) => isoWeek(t)[0], 1],
  g: [(t) => floorMod(isoWeek(t)[0], 100), 2],
  H: [(t) => t.hour, 2],
  I: [(t) => t.hour % 12 || 12, 2],
  j: [(t) => t.yearDay + 1, 3],
  k: [(t) => t.hour, 2, " "],
  l: [(t) => t.hour % 12 || 12, 2, " "],
  M: [(t) => t.minute, 2],
  m: [(t) => t.month + 1, 2],
  S: [(t) => t.second, 2],
  s: [(t) => t.epoch, 1, " "],
  U: [(t) => Math.floor((t.yearDay + 7 - t.weekday) / 7), 2],
  u: [(t) => t.weekday || 7, 1],
  V: [(t) => isoWeek(t)[1], 2],
  W: [(t) => Math.floor((t.yearDay + 7 - ((t.weekday + 6) % 7)) / 7), 2],
  w: [(t) => t.weekday, 1],
  Y: [(t) => t.year, 1],
  y: [(t) => floorMod(t.year, 100), 2],
};

const TEXTS: Record<string, (time: ZonedTime) => string> = {
  A: (t) => DAY_NAMES[t.weekday],
  a: (t) => DAY_NAMES[t.weekday].slice(0, 3),
  B: (t) => MONTH_NAMES[t.month],
  b: (t) => MONTH_NAMES[t.month].slice(0, 3),
  h: (t) => MONTH_NAMES[t.month].slice(0, 3),
  n: () => "\n",
  P: (t) => (t.hour < 12 ? "am" : "pm"),
  p: (t) => (t.hour < 12 ? "AM" : "PM"),
  t: () => "\t",
  Z: (t) => t.period.abbreviation,
  "%": () => "%",
};

type Step = (time: ZonedTime) => string;

function padder(flags: string, width: number, size: number, filler = "0"): (number: number) => string {
  const choice = flags.replace(/[#^]/g, "").at(-1);
  const total = choice === "-" ? width : Math.max(width, size);
  if (choice === undefined ? filler === " " : choice !== "0") return (number) => `${number}`.padStart(total);
  return (number) => (number < 0 ? `-${`${-number}`.padStart(total - 1, "0")}` : `${number}`.padStart(total, "0"));
}

function compileStep([whole, flags, width, letter]: string[]): Step {
  if (whole[0] !== "%") return () => whole;
  if (letter in NUMBERS) {
    const [read, size, filler] = NUMBERS[letter];
    const pad = padder(flags, +width, size, filler);
    return (time) => pad(read(time));
  }
  if (letter === "z") {
    const pad = padder(flags, +width, 4);
    return ({ period: { offset } }) => {
      const minutes = Math.floor(Math.abs(offset) / 60);
      return (offset < 0 ? "-" : "+") + pad(Math.floor(minutes / 60) * 100 + (minutes % 60));
    };
  }
  return (time) => {
    let text = letter in COMPOUNDS ? strftime(COMPOUNDS[letter], time) : (TEXTS[letter]?.(time) ?? whole);
    if (letter === "P" || (flags.includes("#") && "pZ".includes(letter))) text = text.toLowerCase();
    else if (flags.includes("^") || (flags.includes("#") && letter in TEXTS)) text = text.toUpperCase();
    return text.padStart(+width, flags.includes("0") ? "0" : " ");
  };
}

const stepsOf = compiledOnce((format) => Array.from(format.matchAll(STEP), compileStep));

export function strftime(format: string, time: ZonedTime): string {
  let text = "";
  for (const step of stepsOf(format)) text += step(time);
  return text;
}
