// The encodings that need tables. iconv-lite has them, in the forms that browsers use: where perl's are narrower,
// such as EUC-KR within code page 949, they are cut down here.
import { fromBuffer, toBuffer } from "../../../host/bytes";
import { REPLACEMENT } from "./check";
import { EBCDIC_PAGES, page37 } from "./ebcdic";
import { johab } from "./johab";
import type { Mapping } from "./mapped";

type Lengths = Mapping["lengthFrom"];

function fromLibrary(name: string, lengthFrom: Lengths = () => 1): Mapping {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would run it at start-up
  const iconv = require("iconv-lite") as typeof import("iconv-lite");
  const characterOf = (bytes: string): string | undefined => {
    const chars = iconv.decode(toBuffer(bytes), name, { stripBOM: false });
    return chars === "" || chars.includes(REPLACEMENT) ? undefined : chars;
  };
  const bytesOf = (char: string): string | undefined => {
    const bytes = fromBuffer(iconv.encode(char, name));
    return characterOf(bytes) === char ? bytes : undefined;
  };
  return { lengthFrom, characterOf, bytesOf };
}

/** Only the sequences that `allowed` matches. */
function within(mapping: Mapping, allowed: RegExp): Mapping {
  return {
    lengthFrom: mapping.lengthFrom,
    characterOf: (bytes) => (allowed.test(bytes) ? mapping.characterOf(bytes) : undefined),
    bytesOf: (char) => (allowed.test(mapping.bytesOf(char) ?? "") ? mapping.bytesOf(char) : undefined),
  };
}

/** Gives the place of each character in `theirs` to the one in `ours`. */
function amended(mapping: Mapping, theirs: string, ours: string): Mapping {
  return {
    lengthFrom: mapping.lengthFrom,
    characterOf(bytes) {
      const char = mapping.characterOf(bytes);
      return char !== undefined && theirs.includes(char) ? ours[theirs.indexOf(char)] : char;
    },
    bytesOf(char) {
      if (ours.includes(char)) return mapping.bytesOf(theirs[ours.indexOf(char)]);
      return theirs.includes(char) ? undefined : mapping.bytesOf(char);
    },
  };
}

/** Gives each of some single bytes another character. */
function withBytes(mapping: Mapping, changed: string, chars: string): Mapping {
  return {
    lengthFrom: mapping.lengthFrom,
    characterOf: (bytes) => chars[changed.indexOf(bytes)] ?? mapping.characterOf(bytes),
    bytesOf(char) {
      const bytes = mapping.bytesOf(char);
      return changed[chars.indexOf(char)] ?? (bytes !== undefined && changed.includes(bytes) ? undefined : bytes);
    },
  };
}

/** The two-byte set inside an EUC encoding, without its high bits. `shift` is the byte that selects the set. */
function raw(euc: Mapping, shift = ""): Mapping {
  const flipped = (bytes: string): string =>
    String.fromCharCode(bytes.charCodeAt(0) ^ 0x80, bytes.charCodeAt(1) ^ 0x80);
  const mapping = within(euc, new RegExp(`^${shift}[\xa1-\xfe]{2}$`));
  return {
    lengthFrom: (first) => (first > 0x20 && first < 0x7f ? 2 : 1),
    characterOf: (bytes) => mapping.characterOf(shift + flipped(bytes)),
    bytesOf: (char) => mapping.bytesOf(char) && flipped(mapping.bytesOf(char)!.slice(-2)),
  };
}

const leadsFrom =
  (lowest: number): Lengths =>
  (first) =>
    first >= lowest && first < 0xff ? 2 : 1;
const shiftJisLengths: Lengths = (first) => ((first > 0x80 && first < 0xa0) || (first >= 0xe0 && first < 0xfd) ? 2 : 1);
const eucJpLengths: Lengths = (first) => (first === 0x8f ? 3 : first === 0x8e ? 2 : leadsFrom(0xa1)(first));

/** Microsoft and JIS disagree on these six. */
const asJis = (mapping: Mapping): Mapping => amended(mapping, "～∥－￠￡￢", "〜‖−¢£¬");
const shiftJis = (): Mapping => asJis(within(fromLibrary("shiftjis", shiftJisLengths), /^[^\x80\x87\xed-\xff]/));
const eucJp = (): Mapping => asJis(within(fromLibrary("eucjp", eucJpLengths), /^[^\xf9-\xfc]/));
const eucKr = (): Mapping => within(fromLibrary("cp949", leadsFrom(0xa1)), /^[\0-\x7f]$|^[\xa1-\xfe]{2}$/);
const eucCn = (): Mapping =>
  amended(within(fromLibrary("cp936", leadsFrom(0xa1)), /^[\0-\x7f]$|^[\xa1-\xf7][\xa1-\xfe]$/), "·—", "・―");

/** The omega, euro and apple of the later Mac tables. */
const MAC_ADDITIONS = "\u03a9€\uf8ff";

const OWN: Record<string, (() => Mapping) | undefined> = {
  shiftjis: shiftJis,
  cp932: () => fromLibrary("shiftjis", shiftJisLengths),
  "euc-jp": eucJp,
  "euc-kr": eucKr,
  "euc-cn": eucCn,
  johab: () => johab(eucKr()),
  cp936: () => fromLibrary("cp936", leadsFrom(0x81)),
  cp949: () => fromLibrary("cp949", leadsFrom(0x81)),
  cp950: () => fromLibrary("cp950", leadsFrom(0x81)),
  "big5-eten": () => within(fromLibrary("big5hkscs", leadsFrom(0xa1)), /^[^\x80-\xa0\xfa-\xff]/),
  "big5-hkscs": () => fromLibrary("big5hkscs", leadsFrom(0x81)),
  "jis0201-raw": () => amended({ ...shiftJis(), lengthFrom: () => 1 }, "~", "‾"),
  "jis0208-raw": () => raw(eucJp()),
  "jis0212-raw": () => amended(raw(fromLibrary("eucjp"), "\x8f"), "～", "~"),
  "gb2312-raw": () => raw(eucCn()),
  "ksc5601-raw": () => raw(eucKr()),
  MacRoman: () => withBytes(fromLibrary("macintosh"), "\xbd\xdb\xf0", MAC_ADDITIONS),
  MacCentralEurRoman: () => fromLibrary("maccenteuro"),
  MacCroatian: () => withBytes(fromLibrary("maccroatian"), "\xbd\xdb\xd8", MAC_ADDITIONS),
  MacCyrillic: () => withBytes(fromLibrary("maccyrillic"), "\xa2\xb6\xff", "Ґґ€"),
  MacGreek: () => withBytes(fromLibrary("macgreek"), "\x9c\xaf\xff", "€·\xad"),
  MacIcelandic: () => withBytes(fromLibrary("maciceland"), "\xbd\xdb\xf0", MAC_ADDITIONS),
  MacRomanian: () => withBytes(fromLibrary("macromania"), "\xbd\xdb\xf0\xaf\xbf\xde\xdf", `${MAC_ADDITIONS}ȘșȚț`),
  MacTurkish: () => withBytes(fromLibrary("macturkish"), "\xbd\xf0", "\u03a9\uf8ff"),
  MacUkrainian: () => fromLibrary("macukraine"),
  "hp-roman8": () => withBytes(fromLibrary("hproman8"), "\xff", "\xff"),
};

export function mappingNamed(name: string): Mapping {
  if (name in EBCDIC_PAGES) return withBytes(page37(), ...EBCDIC_PAGES[name]);
  return OWN[name]?.() ?? fromLibrary(name);
}
