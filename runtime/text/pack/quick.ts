// The common case of `pack` and `unpack`: a record of bytes, with small integers and strings of fixed widths.
import type { Value } from "../../values/value";
import { putBytes, putRepeated, scratch, SCRATCH_SIZE, scratchString } from "../scratch";
import { withoutPadding } from "./encodings";
import { decodeNumber } from "./numbers";
import type { Item } from "./template";

/** How many bytes the items take, or -1 if they are no such record. */
export function recordSize(items: Item[]): number {
  let size = 0;
  for (const { type, number, count, repeat, slash, warnings } of items) {
    const isSimple = number ? !number.float && number.size <= 4 : type === "a" || type === "A";
    if (!isSimple || slash || warnings || repeat === "star" || count === 0) return -1;
    size += count * (number?.size ?? 1);
  }
  return size;
}

/** Undefined if the values are not of that kind. It has no other effect. */
export function packRecord(items: Item[], size: number, values: Value[]): string | undefined {
  if (size < 0 || size > SCRATCH_SIZE) return undefined;
  let at = 0;
  let next = 0;
  for (let i = 0; i < items.length; i++) {
    const { type, number, count } = items[i];
    if (next + (number ? count : 1) > values.length) return undefined;
    if (number === undefined) {
      const string = values[next++];
      if (typeof string !== "string") return undefined;
      at = putRepeated(
        putBytes(at, string, Math.min(count, string.length)),
        type === "A" ? 32 : 0,
        count - string.length,
      );
      continue;
    }
    const { size, bigEndian, signed } = number;
    for (const end = next + count; next < end; at += size) {
      const n = values[next++];
      if (typeof n !== "number" || !(Math.abs(n) < 1e15)) return undefined;
      // A byte out of range earns a warning.
      if (size === 1 && n !== (signed ? (n << 24) >> 24 : n & 0xff)) return undefined;
      for (let byte = 0; byte < size; byte++) scratch[at + (bigEndian ? size - 1 - byte : byte)] = n >> (8 * byte);
    }
  }
  return scratchString(at);
}

/** The data must hold the whole record from `at` on. */
export function unpackRecord(items: Item[], bytes: string, at: number): Value[] {
  const values: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    const { type, number, count } = items[i];
    if (number === undefined) {
      const string = bytes.slice(at, (at += count));
      values.push(type === "A" ? withoutPadding(string) : string);
    } else for (let left = count; left > 0; left--, at += number.size) values.push(decodeNumber(number, bytes, at));
  }
  return values;
}
