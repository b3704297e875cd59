// Builds a short string of bytes in place. Joining its pieces would make a rope, and garbage, for each of them.
// Nothing that can run Perl code may come between the first write and `scratchString`.
import { latin1Of, newBytes } from "../host/bytes";

export const SCRATCH_SIZE = 512;
export const scratch = newBytes(SCRATCH_SIZE);

/** Passing too many bytes and cutting the result beats both a list of arguments and a call into Node. */
export function scratchString(length: number): string {
  const s = scratch;
  if (length <= 8) return String.fromCharCode(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]).slice(0, length);
  if (length > 24) return latin1Of(s, length);
  // prettier-ignore
  return String.fromCharCode(
    s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11],
    s[12], s[13], s[14], s[15], s[16], s[17], s[18], s[19], s[20], s[21], s[22], s[23],
  ).slice(0, length);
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
