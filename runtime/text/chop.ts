// `chop` and `chomp`.
import { perInterpreter, perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { visibleString } from "../operators/comparison";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { dieReadOnly, ReadOnly, type Scalar } from "../values/scalar";
import { charsOf, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { sliceOf } from "./characters";
import { replaceSubstr } from "./substr";
import { bufferOf } from "./buffer";

const recordSeparator = perInterpreter(() => perl.main.glob("/"));

export function chop(site: Site, cells: Scalar[]): Value {
  let last: Value = "";
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const string = bufferOf(cell)?.length ? undefined : visibleString(cell.get(), site, i);
    if (string === undefined) last = replaceSubstr(site, cell, -1, 1, "");
    else if (string.length > 0) {
      last = sliceOf(string, string.length - 1, string.length);
      cell.set(sliceOf(string, 0, string.length - 1), site);
    } else {
      checkWritable(site, cell);
      last = "";
    }
  }
  return last;
}

function checkWritable(site: Site, cell: Scalar): void {
  if (cell.magic !== undefined && cell.findMagic(ReadOnly)) dieReadOnly(site);
}

export function chomp(site: Site, cells: Scalar[]): number {
  const separator = recordSeparator().scalar.get();
  if (!hasEnding(separator)) return 0;
  let removed = 0;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const { value } = cell;
    if (separator === "\n" && typeof value === "string" && cell.magic === undefined) {
      removed += value.length - (cell.value = withoutNewline(value)).length;
      continue;
    }
    checkWritable(site, cell);
    const string = visibleString(cell.get(), site, i);
    const rest = withoutEnding(string, toChars(separator));
    if (rest === undefined) continue;
    removed += string.length - rest.length;
    cell.set(rest, site);
  }
  return removed;
}

/** What a plain variable holds after `chomp`. */
export function chomped(site: Site, value: Value): Value {
  const separator = recordSeparator().scalar.get();
  if (typeof value === "string" && separator === "\n") return withoutNewline(value);
  return hasEnding(separator) ? (withoutEnding(visibleString(value, site, 0), toChars(separator)) ?? value) : value;
}

const withoutNewline = (bytes: string): string =>
  bytes.length > 0 && bytes.charCodeAt(bytes.length - 1) === 10 ? bytes.slice(0, -1) : bytes;

/** Whole files and records of a fixed size have none. */
const hasEnding = (separator: Value): boolean => separator !== undefined && !(separator instanceof Referent);

function withoutEnding(string: PerlString, ending: string): PerlString | undefined {
  const chars = charsOf(string);
  let end = chars.length;
  if (ending === "") while (chars[end - 1] === "\n") end--;
  else if (chars.endsWith(ending)) end -= ending.length;
  if (end === chars.length) return undefined;
  return typeof string === "string" ? chars.slice(0, end) : new Text(chars.slice(0, end));
}
