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
