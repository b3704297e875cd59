// The Latin EBCDIC code pages, which iconv-lite lacks.
import type { Mapping } from "./mapped";

/** The Latin-1 code of each byte of code page 37. */
const PAGE_37 =
  "000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f80818283840a171b88898a8b8c050607" +
  "909116939495960498999a9b14159e1a20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac" +
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22d8616263646566676869abbbf0fdfeb1" +
  "b06a6b6c6d6e6f707172aabae6b8c6a4b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7" +
  "7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff5cf7535455565758595ab2d4d6d2d3d5" +
  "30313233343536373839b3dbdcd9da9f";

/** The bytes at which each page differs from that one, and their characters. */
export const EBCDIC_PAGES: Record<string, [string, string]> = {
  cp37: ["", ""],
  cp500: ["\x4a\x4f\x5a\x5f\xb0\xba\xbb", "[!]^¢¬|"],
  cp1026: [
    "\x48\x4a\x4f\x5a\x5b\x5f\x68\x6a\x79\x7b\x7c\x7f\x8c\x8d\x8e\xa1\xac\xad\xae\xb0\xba\xbb\xc0\xcc\xd0\xdc\xe0\xec\xfc",
    '{Ç!Ğİ^[şıÖŞÜ}`¦ö]$@¢¬|ç~ğ\\ü#"',
  ],
  cp1047: ["\x15\x25\x5f\xad\xb0\xba\xbb\xbd", "\x0a\x85^[¬Ý¨]"],
  "posix-bc": [
    "\x15\x25\x4a\x5f\x6a\x79\xa1\xb0\xba\xbb\xbc\xbd\xc0\xd0\xdd\xe0\xfb\xfd\xff",
    "\x0a\x85`\x9f^¨¯¢¬[\\]ù¦ÛÙ{}~",
  ],
};

export function page37(): Mapping {
  const chars = PAGE_37.replace(/../g, (digits) => String.fromCharCode(parseInt(digits, 16)));
  return {
    lengthFrom: () => 1,
    characterOf: (byte) => chars[byte.charCodeAt(0)],
    bytesOf: (char) => (chars.includes(char) ? String.fromCharCode(chars.indexOf(char)) : undefined),
  };
}
