// Reads the Unicode properties in data.ts. Each is decoded when first used.
import { type Ranges, normalize } from "../sets/char-set";
import { propertyData } from "./data";

const BASE = 44;
const FIRST_DIGIT = 35;
const BACKSLASH = 92;
const YES_AND_NO = "N No F False,Y Yes T True";

export const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

function numbersIn(runs: string): number[] {
  const numbers: number[] = [];
  for (let at = 0, number = 0, weight = 1; at < runs.length; at++) {
    const unit = runs.charCodeAt(at);
    const digit = unit - FIRST_DIGIT - (unit > BACKSLASH ? 1 : 0);
    number += weight * (digit % BASE);
    weight *= BASE;
    if (digit >= BASE) continue;
    numbers.push(number);
    [number, weight] = [0, 1];
  }
  return numbers;
}

export class Property {
  readonly isBinary: boolean;
  /** The spellings of each value, the short one first. */
  readonly values: string[][];
  /** Where each run of code points with one value starts, and the index of that value. */
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly known = new Map<string, Ranges>();

  constructor(
    readonly name: string,
    values: string,
    runs: string,
  ) {
    this.isBinary = values === "";
    this.values = (values || YES_AND_NO).split(",").map((spellings) => spellings.split(" "));
    numbersIn(runs).forEach((number, place) => {
      if (this.isBinary || place % 2 === 1) this.starts.push(this.starts.at(-1)! + number);
      else this.indices.push(number);
    });
    if (this.isBinary) this.indices = this.starts.map((_, run) => run % 2);
  }

  /** The short name of a code point's value, or for a list such as Script_Extensions its parts. */
  valuesAt(code: number): string[] {
    return this.partsOf(this.indices[this.runAt(code)]);
  }

  /** The short name of a code point's value. */
  valueAt(code: number): string {
    return this.values[this.indices[this.runAt(code)]][0];
  }

  private runAt(code: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= code) low = middle;
      else high = middle;
    }
    return low;
  }

  private partsOf(index: number): string[] {
    const [name] = this.values[index];
    if (name.includes("+")) return name.split("+").map((part) => this.values[Number(part)][0]);
    // Perl's tables divide some values further, for its rules of segmentation.
    return [name === "Perl_Tailored_HSpace" ? "WSegSpace" : name.replace("ExtPict_", "")];
  }

  /** Whether one value takes in another, as the category `L` does `Lu`. */
  private covers(wanted: string, value: string): boolean {
    if (this.name === "gc") return wanted === "LC" ? /^L[ult]$/.test(value) : value.startsWith(wanted);
    return wanted === "Non_Canon" ? value !== "Can" && value !== "None" : value === wanted;
  }

  /** The code points whose value has a spelling that passes the test, or undefined if none has. */
  membersWhere(test: (spelling: string) => boolean): Ranges | undefined {
    const wanted = this.values.filter((spellings) => !spellings[0].includes("+") && spellings.some(test));
    if (wanted.length === 0) return undefined;
    const included = this.values.map((_, index) =>
      this.partsOf(index).some((part) => wanted.some(([name]) => this.covers(name, part))),
    );
    const pairs: number[] = [];
    this.starts.forEach((start, run) => {
      if (included[this.indices[run]]) pairs.push(start, (this.starts[run + 1] ?? Infinity) - 1);
    });
    return normalize(pairs);
  }

  /** `value` is spelled `loosely`. */
  members(value: string): Ranges | undefined {
    const ranges = this.known.get(value) ?? this.membersWhere((spelling) => loosely(spelling) === value);
    if (ranges) this.known.set(value, ranges);
    return ranges;
  }
}

let properties: Map<string, () => Property> | undefined;

/** `name` is spelled `loosely`. */
export function propertyNamed(name: string): Property | undefined {
  properties ??= new Map(
    propertyData().flatMap(([names, values, runs]) => {
      const spellings = names.split(" ").map(loosely);
      let decoded: Property | undefined;
      const property = (): Property => (decoded ??= new Property(spellings[0], values, runs));
      return spellings.map((spelling) => [spelling, property] as const);
    }),
  );
  return properties.get(name)?.();
}
