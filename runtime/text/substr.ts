// `substr` in its four forms: read, replace, assign and lvalue. An absent length is `Infinity`.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { counting, release, retain } from "../lifetimes/counts";
import { visibleString } from "../operators/comparison";
import { concatStrings } from "../operators/strings";
import { toInteger } from "../values/convert";
import { Referent } from "../values/referent";
import { Lvalue, newScalar, Scalar } from "../values/scalar";
import type { Numeric, PerlString, Slot, Value } from "../values/value";
import { bufferOf, bufferToRead, startBuffer, StringBuffer } from "./buffer";
import { ord, seesBytes, sliceOf } from "./characters";

const OUTSIDE = "substr outside of string";

/** Where the part starts, or -1 if it lies wholly outside the string. */
function startOf(size: number, offset: number, count: number): number {
  if (offset >= 0) return offset > size ? -1 : offset;
  const start = size + offset;
  if (start >= 0) return start;
  return (count < 0 ? size : start) + count < 0 ? -1 : 0;
}

function endOf(size: number, offset: number, count: number, start: number): number {
  const end = count < 0 ? size + count : (offset < 0 ? size + offset : offset) + count;
  return end < start ? start : end < size ? end : size;
}

/** The byte at an offset, or -1 if it takes more than a glance to find. */
function byteAt(subject: Slot, offset: Value): number {
  if (typeof offset !== "number" || !(offset >= 0)) return -1;
  if (typeof subject === "string") return offset < subject.length ? subject.charCodeAt(offset) : -1;
  const buffer = subject instanceof Scalar ? bufferOf(subject) : undefined;
  return buffer !== undefined && !buffer.wide && offset < buffer.length ? buffer.codeAt(offset | 0) : -1;
}

/** `ord substr $string, $offset, 1`. */
export function ordAt(site: Site, subject: Slot, offset: Value, ordSite: Site): Numeric {
  const byte = byteAt(subject, offset);
  return byte >= 0 ? byte : ord(ordSite, substr(site, subject, offset, 1));
}

export function substr(site: Site, subject: Slot, offset: Value, length: Value): Value {
  const byte = length === 1 ? byteAt(subject, offset) : -1;
  if (byte >= 0) return String.fromCharCode(byte);
  const count = toInteger(length, site, 2);
  return readPart(site, subject, toInteger(offset, site, 1), count);
}

function readPart(site: Site, subject: Slot, offset: number, count: number): Value {
  const string = typeof subject === "string" ? subject : readable(site, subject);
  const size = string.length;
  const start = startOf(size, offset, count);
  if (start < 0) return void warnIf(site, "substr", OUTSIDE);
  const end = endOf(size, offset, count, start);
  return typeof string === "string" || string instanceof StringBuffer
    ? string.slice(start, end)
    : sliceOf(string, start, end);
}

function readable(site: Site, subject: Slot): PerlString | StringBuffer {
  if (!(subject instanceof Scalar)) return visibleString(subject, site, 0);
  const buffer = bufferToRead(subject);
  return buffer === undefined || (buffer.wide && seesBytes(site)) ? visibleString(subject.get(), site, 0) : buffer;
}

function editable(site: Site, cell: Scalar): PerlString | StringBuffer {
  const buffer = bufferOf(cell);
  if (buffer !== undefined && !(buffer.wide && seesBytes(site))) return buffer;
  const value = cell.get();
  if (value instanceof Referent) warnIf(site, "substr", "Attempt to use reference as lvalue in substr");
  return visibleString(value, site, 0);
}

/** Replaces a part, and returns what it was if that is `wanted`, or else its length. */
function edit(site: Site, cell: Scalar, offset: number, count: number, part: PerlString, wanted: boolean): Value {
  const string = editable(site, cell);
  const size = string.length;
  const start = startOf(size, offset, count);
  if (start < 0) die(site, OUTSIDE);
  const end = endOf(size, offset, count, start);
  if (string instanceof StringBuffer) {
    const old = wanted ? string.slice(start, end) : end - start;
    string.replace(start, end, part);
    return old;
  }
  const old = wanted ? sliceOf(string, start, end) : end - start;
  // Taking from an end needs no copy, since V8 makes the rest a slice of the same string.
  const trims = part === "" && (start === 0 || end === size) && (typeof string === "string" || !string.astral);
  const buffer = trims || string !== cell.value ? undefined : startBuffer(cell);
  if (buffer) buffer.replace(start, end, part);
  else cell.set(concatStrings(concatStrings(sliceOf(string, 0, start), part), sliceOf(string, end, size)), site);
  return old;
}

/** With four arguments. */
export function replaceSubstr(site: Site, cell: Scalar, offset: Value, length: Value, replacement: Value): Value {
  const count = toInteger(length, site, 2);
  return edit(site, cell, toInteger(offset, site, 1), count, visibleString(replacement, site, 3), true);
}

/** `substr(...) = $value`, where the result is not used. */
export function assignSubstr(site: Site, cell: Scalar, offset: Value, length: Value, value: Value): void {
  const count = toInteger(length, site, 2);
  edit(site, cell, toInteger(offset, site, 1), count, visibleString(value, site, 3), false);
}

/** An lvalue that is a part of another cell, which it keeps alive. */
export class PartOf extends Lvalue {
  constructor(
    private readonly whole: Scalar,
    read: () => Value,
    write: (value: Value, site?: Site) => void,
  ) {
    super(read, write);
    if (counting) retain(whole);
  }

  override release(): void {
    release(this.whole);
  }
}

export function substrCell(site: Site, cell: Scalar, position: Value, length: Value): Scalar {
  let count = toInteger(length, site, 2);
  let offset = toInteger(position, site, 1);
  const startsFromEnd = offset < 0;
  const write = (value: Value, at = site): void => {
    const part = visibleString(value, at);
    const oldSize = edit(at, cell, offset, count, part, false) as number;
    // From now on it stands for the new part, measured from the same ends as before.
    if (startsFromEnd) offset -= part.length - oldSize;
    if (count >= 0 && count < Infinity) count = part.length;
  };
  return newScalar(undefined, new PartOf(cell, () => readPart(site, cell, offset, count), write));
}
