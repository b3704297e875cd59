// Source files that announce their encoding by a byte order mark, or by being UTF-16.
import { toBuffer } from "../host/bytes";
import type { Source } from "./steps";

const UTF8_MARK = "\xef\xbb\xbf";
const BIG_ENDIAN = /^(?:\xfe\xff|\0[^\0]\0[^\0])/;
const LITTLE_ENDIAN = /^(?:\xff\xfe|[^\0]\0[^\0]\0)/;

export function decodeSource(bytes: string): Pick<Source, "text" | "wide"> {
  if (bytes.startsWith(UTF8_MARK)) return { text: bytes.slice(UTF8_MARK.length) };
  const swapped = BIG_ENDIAN.test(bytes);
  if (!swapped && !LITTLE_ENDIAN.test(bytes)) return { text: bytes };
  const units = toBuffer(bytes.slice(0, bytes.length & ~1));
  return { text: (swapped ? units.swap16() : units).toString("utf16le").replace(/^\ufeff/, ""), wide: true };
}
