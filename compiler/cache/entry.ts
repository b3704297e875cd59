// An entry of the compile cache: the lengths of the parts, and the parts. A file holds one or several, and then the same
// again. V8 would crash on a damaged code cache, and comparing two halves is far quicker than a checksum in JavaScript.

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
/** The code cache comes first, and V8 copies one that does not start at a multiple of this. */
const ALIGNMENT = 8;
const HEADER = 32;

/** Places in the header, in words. The sizes of the parts follow. */
const [SIZE, WARM, CODE_CACHE, KEY, STEPS, SCRIPT, TEXT] = [0, 1, 2, 3, 4, 5, 6];

const wordsOf = (entry: Buffer): Int32Array => new Int32Array(entry.buffer, entry.byteOffset, entry.length / WORD);

function encodeEntry({ key, text, steps, script, codeCache, warm }: CacheEntry): Buffer {
  const parts = [
    codeCache,
    Buffer.from(key),
    Buffer.from(steps),
    Buffer.from(script, "latin1"),
    Buffer.from(text, "latin1"),
  ];
  const size = Math.ceil(parts.reduce((sum, part) => sum + part.length, HEADER) / ALIGNMENT) * ALIGNMENT;
  const entry = Buffer.alloc(size);
  parts.reduce((at, part) => at + part.copy(entry, at), HEADER);
  wordsOf(entry).set([size, Number(warm), ...parts.map((part) => part.length)], SIZE);
  return entry;
}

export function encodeEntries(entries: CacheEntry[]): Buffer {
  const encoded = entries.map(encodeEntry);
  return Buffer.concat([...encoded, ...encoded]);
}

/** None if the file is damaged. The code caches are views of it. */
export function decodeEntries(whole: Buffer): CacheEntry[] {
  const file = whole.subarray(0, whole.length >> 1);
  if (!file.equals(whole.subarray(file.length))) return [];
  const entries: CacheEntry[] = [];
  for (let start = 0, size; start + HEADER <= file.length; start += size) {
    size = file.readUInt32LE(start + SIZE * WORD);
    if (size < HEADER || size % ALIGNMENT !== 0 || start + size > file.length) break;
    const words = wordsOf(file.subarray(start, start + size));
    let at = start + HEADER;
    entries.push({
      codeCache: file.subarray(at, (at += words[CODE_CACHE])),
      key: file.toString("utf8", at, (at += words[KEY])),
      steps: file.toString("utf8", at, (at += words[STEPS])),
      script: file.toString("latin1", at, (at += words[SCRIPT])),
      text: file.toString("latin1", at, at + words[TEXT]),
      warm: words[WARM] === 1,
    });
  }
  return entries;
}
