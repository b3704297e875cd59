// Time::Piece's own parser of dates.
import { type DateFields, fromSeconds } from "../../time/calendar";

/** The names that a program may replace. */
export interface Names {
  days: string[];
  fullDays: string[];
  months: string[];
  fullMonths: string[];
}

const COMPOUNDS: Record<string, string> = {
  "+": "%c",
  c: "%a %d %b %Y %I:%M:%S %p",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  T: "%H:%M:%S",
  X: "%I:%M:%S %p",
  x: "%a %d %b %Y",
};

/** For each number: the most digits, the least and greatest values, and the field that it sets. */
const NUMBERS: Record<string, [number, number, number, ((n: number) => Partial<DateFields>)?]> = {
  C: [2, 19, 99, (n) => ({ year: 100 * n })],
  Y: [4, 1900, 9999, (year) => ({ year })],
  y: [2, 0, 99, (n) => ({ year: n + (n < 69 ? 2000 : 1900) })],
  m: [2, 1, 12, (n) => ({ month: n - 1 })],
  d: [2, 0, 31, (day) => ({ day })],
  j: [3, 1, 366, (day) => ({ day, month: 0 })],
  H: [2, 0, 23, (hour) => ({ hour })],
  I: [2, 0, 12, (hour) => ({ hour })],
  M: [2, 0, 59, (minute) => ({ minute })],
  S: [2, 0, 60, (second) => ({ second })],
  U: [2, 0, 53],
  u: [1, 0, 7],
  w: [1, 0, 6],
};

const SYNONYMS: Record<string, string> = { e: "d", h: "b", k: "H", l: "I", P: "p", t: "n", V: "U", W: "U" };

export class DateParser {
  readonly fields: DateFields = { second: 0, minute: 0, hour: 0, day: 1, month: 0, year: 1970 };

  /** `rest` is what has yet to be read. */
  constructor(
    public rest: string,
    private readonly names: Names,
    /** Whether `%Z` takes a name other than GMT, which it then ignores. */
    private anyZone: boolean,
  ) {}

  /** Input that ends before the format does is no failure. */
  parse(format: string): boolean {
    const steps = format.match(/%[EO]?.?|./gs) ?? [];
    for (let i = 0; i < steps.length && this.rest !== ""; i++) {
      const step = steps[i];
      const letter = SYNONYMS[step.at(-1)!] ?? step.at(-1)!;
      if (!(step[0] === "%" ? this.conversion(letter) : this.literal(step))) return false;
      // After a number, a space in the input skips the format to its next one.
      if (step[0] === "%" && letter in NUMBERS && /^\s/.test(this.rest)) while (/^\S/.test(steps[i + 1] ?? "")) i++;
    }
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private literal(char: string): boolean {
    return /\s/.test(char) ? !!this.take(/^\s*/) : this.take(/^./s)![0] === char;
  }

  /** The place of the name that the input opens with, or -1. */
  private name(names: string[]): number {
    const index = names.findIndex((name) => this.rest.slice(0, name.length).toLowerCase() === name.toLowerCase());
    if (index >= 0) this.rest = this.rest.slice(names[index].length);
    return index;
  }

  private number(letter: string): boolean {
    if ("MSYy".includes(letter) && /^\s/.test(this.rest)) return true;
    const [digits, least, greatest, toFields] = NUMBERS[letter];
    const n = Number(this.take(new RegExp(`^\\d{1,${digits}}`))?.[0]);
    Object.assign(this.fields, toFields?.(n));
    return n >= least && n <= greatest;
  }

  private conversion(letter: string): boolean {
    const { fields, names } = this;
    if (letter in COMPOUNDS) return this.parse(COMPOUNDS[letter]);
    if (letter in NUMBERS) return this.number(letter);
    switch (letter) {
      case "%":
        return this.literal("%");
      case "n":
        return !!this.take(/^\s+/);
      case "A":
      case "a":
        return this.name(letter === "A" ? names.fullDays : names.days) >= 0;
      case "B":
      case "b":
        return (fields.month = this.name(letter === "B" ? names.fullMonths : names.months)) >= 0;
      case "p": {
        const half = fields.hour > 12 ? -1 : this.name(["am", "pm"]);
        fields.hour = (fields.hour % 12) + 12 * half;
        return half >= 0;
      }
      case "s":
        return !!Object.assign(fields, fromSeconds(Number(this.take(/^\s*[+-]?\d{1,16}/)?.[0] ?? 0)));
      case "Z":
        return ["", "GMT"].includes(this.take(/^[A-Z]*/)![0]) || this.anyZone;
      case "z": {
        const [, sign, hours, minutes] = this.take(/^([+-])(\d\d)(\d\d)/) ?? [];
        fields.minute -= (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
        this.anyZone = true;
        return sign !== undefined;
      }
      default:
        return true;
    }
  }
}
