// The host's names and data are byte strings, as Perl's are. Node wants Unicode strings or buffers.

const BEYOND_ASCII = /[^\0-\x7f]/;

export const toBuffer = (bytes: string): Buffer => Buffer.from(bytes, "latin1");

export const fromBuffer = (data: Uint8Array): string =>
  Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("latin1");

/** The UTF-8 bytes of a string that came from Node. */
export const fromNative = (text: string): string => (BEYOND_ASCII.test(text) ? fromBuffer(Buffer.from(text)) : text);

/** The string that Node would encode as these bytes. Invalid UTF-8 is replaced. */
export const toNative = (bytes: string): string => (BEYOND_ASCII.test(bytes) ? toBuffer(bytes).toString() : bytes);

/** Whether Node can carry the bytes as a string. */
export const isUtf8 = (bytes: string): boolean => fromNative(toNative(bytes)) === bytes;

/** A path in the cheapest form that keeps its bytes. */
export const toPathLike = (bytes: string): string | Buffer => (BEYOND_ASCII.test(bytes) ? toBuffer(bytes) : bytes);

const SCRATCH_SIZE = 8192;
/** Below this length a loop is quicker than a call into Node. */
const SHORT = 24;
let scratch: Buffer | undefined;

/** The bytes in an array to work on. It may be longer than they are, and the next call may reuse it. */
export function scratchBytes(bytes: string): Uint8Array {
  if (bytes.length > SCRATCH_SIZE) return toBuffer(bytes);
  const buffer = (scratch ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE));
  if (bytes.length > SHORT) buffer.write(bytes, "latin1");
  else for (let i = 0; i < bytes.length; i++) buffer[i] = bytes.charCodeAt(i);
  return buffer;
}

/** The start of what `scratchBytes` gave, as a string. */
export const firstBytes = (array: Uint8Array, count: number): string => (array as Buffer).toString("latin1", 0, count);
