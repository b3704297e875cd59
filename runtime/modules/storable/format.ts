// Storable's binary format, version 2.11, as perl writes it on a 64-bit little-endian machine.

export const MAJOR = 2;
export const MINOR = 11;
export const FILE_MAGIC = "pst0";
export const OLD_FILE_MAGIC = "perl-store";
export const BYTE_ORDER = "12345678";
/** The sizes of C's types, which an image not in network order records. */
export const TYPE_SIZES = { Integer: 4, "Long integer": 8, Pointer: 8, Double: 8 };

/** The byte that opens each item. */
// prettier-ignore
export const Mark = {
  seen: 0, longString: 1, array: 2, hash: 3, reference: 4, undef: 5, integer: 6, double: 7, byte: 8, networkInteger: 9,
  string: 10, tiedArray: 11, tiedHash: 12, tiedScalar: 13, theUndef: 14, yes: 15, no: 16, bless: 17, blessAgain: 18,
  hook: 19, overloaded: 20, tiedKey: 21, tiedIndex: 22, text: 23, longText: 24, flaggedHash: 25, code: 26, weak: 27,
  weakOverloaded: 28, version: 29, longVersion: 30, undefElement: 31, regexp: 32, large: 33,
} as const;

export const KeyFlag = { utf8: 1, wasUtf8: 2, locked: 4, scalar: 8, placeholder: 16 } as const;

/** The low two bits say what the object is: a scalar, an array, a hash or something tied. */
export const HookFlag = {
  kind: 3,
  longClass: 4,
  longString: 8,
  longList: 16,
  knownClass: 32,
  more: 64,
  list: 128,
} as const;
export const HOOK_KINDS = ["SCALAR", "ARRAY", "HASH"];
export const HOOK_TIED = 3;
/** What a hook is passed during `dclone`. */
export const CLONING = 4;

/** What `thaw` may do. */
export const BLESS_OK = 2;
export const TIE_OK = 4;
