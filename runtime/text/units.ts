// Strings to and from arrays of code units.
const CHUNK = 8192;

type Units = number[] | Uint8Array | Uint16Array;

export function fromUnits(units: Units): string {
  if (units.length <= CHUNK) return Reflect.apply(String.fromCharCode, undefined, units);
  let chars = "";
  for (let at = 0; at < units.length; at += CHUNK) chars += fromUnits(units.slice(at, at + CHUNK));
  return chars;
}

export function toByteArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

/** The two units of a code point past U+FFFF. */
export const surrogatesOf = (code: number): number[] => [0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff)];
