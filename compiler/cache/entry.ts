// One file of the compile cache: a checksum, the lengths of the parts, and the parts.

export interface CacheEntry {
  /** All that the code depends on but the Perl text and the facts that a replay checks. */
  key: string;
  text: string;
  /** As JSON. */
  steps: string;
  script: string;
  codeCache: Buffer;
  /** The code cache was taken after a run, so it has the functions that V8 compiles only when they are called. */
  warm: boolean;
}

const WORD = 4;
const HEADER_WORDS = 7;

/** V8 trusts a code cache, and would crash on a damaged one. */
function checksum(words: Int32Array): number {
  let sum = words.length;
  for (let i = 1; i < words.length; i++) sum = (Math.imul(sum, 0x01000193) ^ words[i] ^ (sum >>> 15)) | 0;
  return sum;
}

const wordsOf = (file: Buffer): Int32Array => new Int32Array(file.buffer, file.byteOffset, file.length / WORD);

export function encodeEntry({ key, text, steps, script, codeCache, warm }: CacheEntry): Buffer {
  // The code cache goes first, where it is aligned as V8 likes.
  const parts = [
    codeCache,
    Buffer.from(key),
    Buffer.from(text, "latin1"),
    Buffer.from(steps),
    Buffer.from(script, "latin1"),
  ];
  const size = parts.reduce((sum, part) => sum + part.length, HEADER_WORDS * WORD);
  const file = Buffer.alloc(Math.ceil(size / WORD) * WORD);
  parts.reduce((at, part) => at + part.copy(file, at), HEADER_WORDS * WORD);
  const words = wordsOf(file);
  words.set([Number(warm), ...parts.map((part) => part.length)], 1);
  words[0] = checksum(words);
  return file;
}

export function decodeEntry(file: Buffer): CacheEntry | undefined {
  if (file.length < HEADER_WORDS * WORD || file.length % WORD !== 0 || file.byteOffset % WORD !== 0) return undefined;
  const words = wordsOf(file);
  if (words[0] !== checksum(words)) return undefined;
  let at = HEADER_WORDS * WORD;
  const [codeCache, key, text, steps, script] = Array.from(words.subarray(2, HEADER_WORDS), (size) =>
    file.subarray(at, (at += size)),
  );
  return {
    codeCache,
    key: key.toString(),
    text: text.toString("latin1"),
    steps: steps.toString(),
    script: script.toString("latin1"),
    warm: words[1] === 1,
  };
}
