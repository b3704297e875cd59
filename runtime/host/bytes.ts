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

/** Two bytes for each unit of a string, low one first unless `bigEndian`. */
export function toUtf16(chars: string, bigEndian: boolean): string {
  const data = Buffer.from(chars, "utf16le");
  return fromBuffer(bigEndian ? data.swap16() : data);
}

/** The reverse, for an even number of bytes. */
export function fromUtf16(bytes: string, bigEndian: boolean): string {
  const data = toBuffer(bytes);
  return (bigEndian ? data.swap16() : data).toString("utf16le");
}

export const toHex = (bytes: string): string => toBuffer(bytes).toString("hex");

/** It stops at the first pair that is not two hexadecimal digits. */
export const fromHex = (digits: string): string => fromBuffer(Buffer.from(digits, "hex"));

export const newBytes = (size: number): Buffer => Buffer.alloc(size);

/** What `toString` comes down to, at a third of its cost for a short string. */
export const latin1Of = (data: Buffer, length: number): string =>
  (data as Buffer & { latin1Slice(start: number, end: number): string }).latin1Slice(0, length);
