// Builds a short string of bytes in place. Joining its pieces would make a rope, and garbage, for each of them.
// Nothing that can run Perl code may come between the first write and `scratchString`.
import { fromBuffer } from "../host/bytes";

export const SCRATCH_SIZE = 512;
export const scratch = new Uint8Array(SCRATCH_SIZE);

/** Up to here, passing the bytes as arguments beats a call into Node. There is one list for each length. */
const MOST_ARGUMENTS = 48;
const argumentLists: number[][] = [];

export function scratchString(length: number): string {
  if (length > MOST_ARGUMENTS) return fromBuffer(scratch.subarray(0, length));
  while (argumentLists.length <= length) argumentLists.push(Array.from(argumentLists, () => 0));
  const codes = argumentLists[length];
  for (let i = 0; i < length; i++) codes[i] = scratch[i];
  return Reflect.apply(String.fromCharCode, undefined, codes);
}

/** Like the next, it returns where it ended. Bytes past the end of the scratch area are dropped. */
export function putBytes(at: number, bytes: string, count = bytes.length): number {
  for (let i = 0; i < count; i++) scratch[at + i] = bytes.charCodeAt(i);
  return at + count;
}

export function putRepeated(at: number, byte: number, count: number): number {
  for (let i = 0; i < count; i++) scratch[at + i] = byte;
  return count > 0 ? at + count : at;
}
