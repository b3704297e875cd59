// What Unicode says of a character's normalization, worked out from `String.prototype.normalize`.

/** Each combining class, with one character that has it, in order. */
const CLASS_SAMPLES =
  "1:334 6:16ff0 7:93c 8:3099 9:94d 10:5b0 11:5b1 12:5b2 13:5b3 14:5b4 15:5b5 16:5b6 17:5b7 18:5b8 19:5b9 20:5bb " +
  "21:5bc 22:5bd 23:5bf 24:5c1 25:5c2 26:fb1e 27:64b 28:64c 29:64d 30:64e 31:64f 32:650 33:651 34:652 35:670 36:711 " +
  "84:c55 91:c56 103:e38 107:e48 118:eb8 122:ec8 129:f71 130:f72 132:f74 202:321 214:1dce 216:31b 218:302a 220:316 " +
  "222:59a 224:302e 226:1d16d 228:5ae 230:300 232:315 233:35c 234:35d 240:345";

const LAST_COMPOSABLE = 0x1ffff;
const classes = new Map<string, number>();

export function combiningClass(char: string): number {
  if (char < "\u0300") return 0;
  if (!classes.has(char)) classes.set(char, char.normalize("NFD") === char ? measureClass(char) : composedClass(char));
  return classes.get(char)!;
}

/** Of the characters that decompose, only a few accents have a class: that of their parts. */
function composedClass(char: string): number {
  return char >= "\u0340" && char <= "\u0344" ? combiningClass(char.normalize("NFD")[0]) : 0;
}

/** Normalizing sorts marks by class, and moves nothing past a character of class zero. */
function measureClass(char: string): number {
  const movesBefore = (first: string, second: string): boolean => (first + second).normalize("NFD") !== first + second;
  if (!movesBefore("\u0345", char) && !movesBefore(char, "\u0334")) return 0;
  const samples = CLASS_SAMPLES.split(" ").map((sample) => sample.split(":"));
  return Number(samples.find(([, code]) => !movesBefore(char, String.fromCodePoint(parseInt(code, 16))))![0]);
}

interface Compositions {
  /** What each pair of characters composes to, the excluded pairs too. */
  readonly composites: Map<string, string>;
  /** The characters that may compose with one before them. */
  readonly seconds: Set<string>;
}

let known: Compositions | undefined;

export function compositions(): Compositions {
  if (known) return known;
  known = { composites: new Map(), seconds: new Set() };
  for (let code = 0xc0; code <= LAST_COMPOSABLE; code++) {
    const char = String.fromCodePoint(code);
    const pair = pairOf(char);
    if (!pair) continue;
    const composes = char.normalize() === char;
    if (composes || !known.composites.has(pair.join(""))) known.composites.set(pair.join(""), char);
    if (composes) known.seconds.add(pair[1]);
  }
  return known;
}

/** The two characters that it decomposes to in one step. */
function pairOf(char: string): [string, string] | undefined {
  const parts = [...char.normalize("NFD")];
  if (parts.length < 2 || isSingleton(char)) return undefined;
  const last = parts.pop()!;
  const start = parts.join("");
  return [parts.length === 1 ? start : (EXCLUDED_STARTS[start] ?? start.normalize()), last];
}

/** The shin with a dagesh and the stemmed notes, which are excluded but start other characters. */
const EXCLUDED_STARTS: Record<string, string | undefined> = {
  "\u05e9\u05bc": "\ufb49",
  "\u{1d158}\u{1d165}": "\u{1d15f}",
  "\u{1d1b9}\u{1d165}": "\u{1d1bb}",
  "\u{1d1ba}\u{1d165}": "\u{1d1bc}",
};

/** It is only another code for one character. */
export function isSingleton(char: string): boolean {
  const composed = char.normalize();
  return composed !== char && [...composed].length === 1;
}

export function isNonStarterDecomposition(char: string): boolean {
  const parts = [...char.normalize("NFD")];
  return parts.length > 1 && combiningClass(parts[0]) > 0;
}

export const neverComposed = (char: string): boolean => char.normalize() !== char;

export const isExclusion = (char: string): boolean =>
  neverComposed(char) && !isSingleton(char) && !isNonStarterDecomposition(char);
