// A string that is being edited. JavaScript's are immutable, and V8 flattens a rope on every read, so a long string
// that is written in place, or appended to and read in turn, moves into an array inside its variable.
import type { Site } from "../core/site";
import { fromBuffer, toBuffer } from "../host/bytes";
import { Magic } from "../values/magic";
import type { Scalar } from "../values/scalar";
import { charsOf, Text } from "../values/text";
import type { PerlString, Slot, Value } from "../values/value";
import { fromUnits, surrogatesOf } from "./units";

/** Below this length a copy costs less than the buffer would. */
const LONG_STRING = 256;
const LONG_TO_READ = 1024;
const LARGE = 2 ** 24;

export const isLongString = (slot: Slot): boolean =>
  typeof slot === "string" ? slot.length >= LONG_TO_READ : slot instanceof Text && slot.chars.length >= LONG_TO_READ;

/** The only magic of its cell when it starts, and so the last. Assigning to the cell ends it. */
export class StringBuffer extends Magic {
  /** A character to an element, from `start` up to `end`. */
  private units: Uint8Array | Uint32Array = new Uint8Array(0);
  private start = 0;
  private end = 0;
  /** The whole string, until the next edit. */
  private whole: PerlString | undefined;
  wide = false;

  constructor(string: PerlString) {
    super();
    this.replace(0, 0, string);
    this.whole = string;
  }

  get length(): number {
    return this.end - this.start;
  }

  override get(): PerlString {
    return (this.whole ??= this.slice(0, this.length));
  }

  override set(cell: Scalar, value: Value, _site?: Site): void {
    cell.removeMagic(this);
    cell.store(value);
  }

  codeAt(index: number): number {
    return this.units[this.start + index];
  }

  setCode(index: number, code: number): void {
    this.units[this.start + index] = code;
    this.whole = undefined;
  }

  slice(from: number, to: number): PerlString {
    const { units, start } = this;
    if (!this.wide && to - from === 1) return String.fromCharCode(units[start + from]);
    const part = units.subarray(start + from, start + to);
    if (part instanceof Uint8Array) return fromBuffer(part);
    const halves: number[] = [];
    for (const code of part) {
      if (code > 0xffff) halves.push(...surrogatesOf(code));
      else halves.push(code);
    }
    return Text.ofLength(fromUnits(halves), part.length);
  }

  /** Whether `get` would have to copy the string. */
  get isEdited(): boolean {
    return this.whole === undefined;
  }

  indexOf(bytes: string, from: number): number {
    const { units, start } = this;
    const first = bytes === "" ? -1 : bytes.charCodeAt(0);
    for (let at = Math.max(Math.min(from, this.length), 0), last = this.length - bytes.length; at <= last; at++) {
      if (first >= 0 && units[start + at] !== first) continue;
      let matched = 0;
      while (matched < bytes.length && units[start + at + matched] === bytes.charCodeAt(matched)) matched++;
      if (matched === bytes.length) return at;
    }
    return -1;
  }

  replace(from: number, to: number, string: PerlString): void {
    if (typeof string !== "string" && !this.wide) {
      this.units = Uint32Array.from(this.units);
      this.wide = true;
    }
    const size = string.length;
    if (size !== to - from) this.resizeGap(from, to, size);
    const { units } = this;
    let at = this.start + from;
    if (typeof string !== "string") for (const char of string.chars) units[at++] = char.codePointAt(0)!;
    else if (size >= LONG_STRING) units.set(toBuffer(string), at);
    else for (let i = 0; i < size; i++) units[at + i] = string.charCodeAt(i);
    this.whole = undefined;
  }

  append(string: PerlString): void {
    const { units, end } = this;
    const size = string.length;
    if (typeof string !== "string" || size >= LONG_STRING || end + size > units.length) {
      return this.replace(this.length, this.length, string);
    }
    for (let i = 0; i < size; i++) units[end + i] = string.charCodeAt(i);
    this.end = end + size;
    this.whole = undefined;
  }

  /** Pads with zeros up to `length`. */
  extend(length: number): void {
    const old = this.length;
    if (length <= old) return;
    this.resizeGap(old, old, length - old);
    this.units.fill(0, this.start + old, this.end);
    this.whole = undefined;
  }

  /** Makes the stretch between `from` and `to` hold `size` characters, by moving the shorter side. */
  private resizeGap(from: number, to: number, size: number): void {
    const growth = size - (to - from);
    const { length } = this;
    if (from < length - to && growth <= this.start) {
      this.units.copyWithin(this.start - growth, this.start, this.start + from);
      this.start -= growth;
      return;
    }
    if (this.end + growth > this.units.length) {
      // Pages that are never written cost nothing, while each copy touches new ones.
      const capacity = Math.ceil((length < LARGE ? 4 : 1.5) * length) + growth;
      const larger = this.wide ? new Uint32Array(capacity) : new Uint8Array(capacity);
      larger.set(this.units.subarray(this.start, this.end));
      this.units = larger;
      this.start = 0;
      this.end = length;
    }
    if (to < length) this.units.copyWithin(this.start + to + growth, this.start + to, this.end);
    this.end += growth;
  }
}

/** The cell's buffer, unless other magic must see the edit. */
export function bufferOf({ magic }: Scalar): StringBuffer | undefined {
  return magic !== undefined && magic instanceof StringBuffer ? magic : undefined;
}

/** Moves the cell's string into a buffer if it is a long one with no magic. */
export function startBuffer(cell: Scalar): StringBuffer | undefined {
  const { value } = cell;
  if (cell.magic !== undefined || !(typeof value === "string" || value instanceof Text)) return undefined;
  if (charsOf(value).length < LONG_STRING) return undefined;
  const buffer = new StringBuffer(value);
  cell.addMagic(buffer);
  cell.value = "";
  return buffer;
}

/** Lengths read lately, so that scanning a string that does not change never reaches `lengthsRead`. */
const recentLengths = new Int32Array(64);
const lengthsRead = new WeakMap<Scalar, number>();
const SMALL_GROWTH = 1 / 8;

/** The buffer to read part of a cell's string from. One starts if the string has grown a little since the last read. */
export function bufferToRead(cell: Scalar): StringBuffer | undefined {
  if (cell.magic !== undefined) return bufferOf(cell);
  const { value } = cell;
  const length = typeof value === "string" ? value.length : value instanceof Text ? value.chars.length : 0;
  if (length < LONG_TO_READ || recentLengths[length & 63] === length) return undefined;
  recentLengths[length & 63] = length;
  const growth = length - (lengthsRead.get(cell) ?? 0);
  lengthsRead.set(cell, length);
  return growth > 0 && growth < length * SMALL_GROWTH ? startBuffer(cell) : undefined;
}
