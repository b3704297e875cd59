// The names of the encodings, and the other ways to spell them.

const prefixed = (prefix: string, endings: string): string[] => endings.split(" ").map((ending) => prefix + ending);

export const WIDE_UNICODE = ["UCS-2BE", "UCS-2LE", ...prefixed("UTF-", "16 16BE 16LE 32 32BE 32LE")];

/** The encodings with tables, by the module that perl has them in. */
export const tableNames = (): Record<string, string[]> => ({
  "Encode::Byte": [
    ...prefixed("iso-8859-", "2 3 4 5 6 7 8 9 10 11 13 14 15 16"),
    ...prefixed("cp", "437 737 775 850 852 855 856 857 858 860 861 862 863 864 865 866 869 874"),
    ...prefixed("cp125", "0 1 2 3 4 5 6 7 8"),
    ...prefixed("Mac", "CentralEurRoman Croatian Cyrillic Greek Icelandic Roman Romanian Thai Turkish Ukrainian"),
    ...["hp-roman8", "koi8-r", "koi8-u", "viscii"],
  ],
  "Encode::CN": ["cp936", "euc-cn", "gb2312-raw"],
  "Encode::EBCDIC": ["cp37", "cp500", "cp1026", "cp1047", "posix-bc"],
  "Encode::JP": ["cp932", "euc-jp", "shiftjis", "jis0201-raw", "jis0208-raw", "jis0212-raw"],
  "Encode::KR": ["cp949", "euc-kr", "johab", "ksc5601-raw"],
  "Encode::TW": ["big5-eten", "big5-hkscs", "cp950"],
});

/** The encodings that are written in Perl, and come from an installed Perl's library. */
export const PERL_NAMES: Record<string, string[]> = {
  "Encode::CN::HZ": ["hz"],
  "Encode::GSM0338": ["gsm0338"],
  "Encode::JP::JIS7": ["7bit-jis", "iso-2022-jp", "iso-2022-jp-1"],
  "Encode::KR::2022_KR": ["iso-2022-kr"],
  "Encode::MIME::Header": ["MIME-Header", "MIME-B", "MIME-Q"],
  "Encode::MIME::Header::ISO_2022_JP": ["MIME-Header-ISO_2022_JP"],
  "Encode::Unicode::UTF7": ["UTF-7"],
};

const LATIN_PARTS = [0, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16];
const SCRIPT_PARTS: Record<string, number> = { cyrillic: 5, arabic: 6, greek: 7, hebrew: 8, thai: 11, tis620: 11 };
const WINDOWS_SCRIPTS = "latin2 cyrillic latin1 greek turkish hebrew arabic baltic vietnamese".split(" ");

type Alias = [RegExp, string | ((found: RegExpExecArray) => string)];

/** Each is tried on a name in lower case with no hyphens or underscores. */
const ALIASES: Alias[] = [
  [/^(?:x|en|.*\.)?utf8$|^cp65001$/, "utf-8-strict"],
  [/^(?:unicode11)?utf7$|^cp65000$/, "UTF-7"],
  [/^ucs2$|^iso106461$/, "UCS-2BE"],
  [/^ucs4(be|le|)$/, (found) => `UTF-32${found[1]}`],
  [/^(?:usascii|c|(?:iso)?646(?:us)?|ansix3\.41968)$/, "ascii"],
  [/\biso8859(\d+)$/, (found) => `iso-8859-${found[1]}`],
  [/\b(?:iso)?latin(\d+)$/, (found) => `iso-8859-${LATIN_PARTS[Number(found[1])]}`],
  [/^(?:cyrillic|arabic|greek|hebrew|thai|tis620)$/, (found) => `iso-8859-${SCRIPT_PARTS[found[0]]}`],
  [/^roman8$/, "hp-roman8"],
  [/^(?:x?uhc|x?windows949|ksc56011987)$/, "cp949"],
  [/^windows31j$/, "cp932"],
  [/\b(?:cp|ibm|ms|windows)(\d{2,4})$/, (found) => `cp${found[1]}`],
  [/^win([a-z]+\d?)$/, (found) => `cp${1250 + WINDOWS_SCRIPTS.indexOf(found[1])}`],
  [/^macintosh$/, "MacRoman"],
  [/^x?macce$/, "MacCentralEurRoman"],
  [/^x(mac.*)$/, (found) => found[1]],
  [/^gbk$/, "cp936"],
  [/\bx?euc.*(cn|jp|kr)$|\b(cn|jp|kr).*euc$/, (found) => `euc-${found[1] ?? found[2]}`],
  [/\bgb2312(?!raw)/, "euc-cn"],
  [/\bujis$/, "euc-jp"],
  [/\bx?s(?:hift.*)?jis$/, "shiftjis"],
  [/\bjis$/, "7bit-jis"],
  [/\b(?:tca)?big5(?:et)?$/, "big5-eten"],
  [/\bbig5hk$|\bhk(?:scs)?big5$/, "big5-hkscs"],
];

const squeezed = (name: string): string => name.toLowerCase().replace(/[-_]|@euro$/g, "");

/** Which of the known names a spelling stands for. */
export function resolveSpelling(spelling: string, known: string[]): string | undefined {
  const named = (name: string): string | undefined => known.find((candidate) => squeezed(candidate) === squeezed(name));
  for (const [pattern, name] of ALIASES) {
    const found = pattern.exec(squeezed(spelling));
    if (found) return named(typeof name === "string" ? name : name(found));
  }
  return named(spelling);
}

const MIME_NAMES: Record<string, string | undefined> = {
  ascii: "US-ASCII",
  utf8: "UTF-8",
  "utf-8-strict": "UTF-8",
  shiftjis: "Shift_JIS",
  cp936: "GBK",
  "big5-hkscs": "Big5-HKSCS",
  "hp-roman8": "hp-roman8",
  hz: "HZ-GB-2312",
};

export function mimeName(name: string): string | undefined {
  if (/^cp125\d$/.test(name)) return `windows-${name.slice(2)}`;
  if (/^cp(?:437|775|85[0257]|86[0-69])$/.test(name)) return `IBM${name.slice(2)}`;
  const isStandard = /^(?:UTF-|iso-8859-(?!11)|iso-2022-(?:jp|kr)$|koi8-|euc-(?:jp|kr)|viscii)/.test(name);
  return isStandard ? name.toUpperCase() : MIME_NAMES[name];
}
