// Johab, which spells a Hangul syllable in three fields of five bits and rearranges the rest of EUC-KR.
import type { Mapping } from "./mapped";

const FIRST_SYLLABLE = 0xac00;
const VOWELS = [3, 4, 5, 6, 7, 10, 11, 12, 13, 14, 15, 18, 19, 20, 21, 22, 23, 26, 27, 28, 29];
const FINALS = 28;
const INITIAL_LETTERS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const FINAL_LETTERS = " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";
const FIRST_VOWEL_LETTER = 0x314f;
const ROW = 94;

/** A place of -1 is the filler. */
function spelled(initial: number, vowel: number, final: number): string {
  const code = 0x8000 | ((initial + 2) << 10) | ((VOWELS[vowel] ?? 2) << 5) | (final + (final < 17 ? 1 : 2));
  return String.fromCharCode(code >> 8, code & 0xff);
}

function* hangul(): Iterable<[string, string]> {
  for (let i = 0; i < INITIAL_LETTERS.length * VOWELS.length * FINALS; i++) {
    const pair = Math.floor(i / FINALS);
    yield [
      spelled(Math.floor(pair / VOWELS.length), pair % VOWELS.length, i % FINALS),
      String.fromCharCode(FIRST_SYLLABLE + i),
    ];
  }
  for (const [i, letter] of [...INITIAL_LETTERS].entries()) yield [spelled(i, -1, 0), letter];
  for (const i of VOWELS.keys()) yield [spelled(-1, i, 0), String.fromCharCode(FIRST_VOWEL_LETTER + i)];
  for (const [i, letter] of [...FINAL_LETTERS].entries()) {
    if (i > 0 && !INITIAL_LETTERS.includes(letter)) yield [spelled(-1, -1, i), letter];
  }
}

/** Each lead byte from `lead` on takes two rows of EUC-KR. */
function* rows(eucKr: Mapping, lead: number, firstRow: number, count: number): Iterable<[string, string]> {
  for (let i = 0; i < count * ROW; i++) {
    const char = eucKr.characterOf(String.fromCharCode(firstRow + Math.floor(i / ROW), 0xa1 + (i % ROW)));
    const place = i % (2 * ROW);
    const bytes = String.fromCharCode(lead + Math.floor(i / (2 * ROW)), place + (place < 78 ? 0x31 : 0x43));
    if (char !== undefined && !(char >= "ㄱ" && char <= "ㅣ")) yield [bytes, char];
  }
}

export function johab(eucKr: Mapping): Mapping {
  const characters = new Map([...hangul(), ...rows(eucKr, 0xd9, 0xa1, 12), ...rows(eucKr, 0xe0, 0xca, 52)]);
  const sequences = new Map(Array.from(characters, ([bytes, char]) => [char, bytes]));
  return {
    lengthFrom: (first) => (first >= 0x84 && first <= 0xf9 ? 2 : 1),
    characterOf: (bytes) => (bytes < "\x80" ? bytes : characters.get(bytes)),
    bytesOf: (char) => (char < "\x80" ? char : sequences.get(char)),
  };
}
