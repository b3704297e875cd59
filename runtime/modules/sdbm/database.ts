// Perl's own SDBM files: pages of pairs in one, and in the other a tree of bits that says which pages have split.
import { type Channel, SEEK_SET } from "../../host/channel";
import { EINVAL, EPERM, fail } from "../../host/errors";
import { O_ACCMODE, O_RDONLY } from "../../host/open-flags";

const PAGE_SIZE = 1024;
const DIRECTORY_BLOCK = 4096;
export const LARGEST_PAIR = 1008;
const MAX_SPLITS = 10;

type Page = Map<string, string>;

function hashOf(key: string): number {
  let hash = 0;
  // The bytes are signed, as C's `char` is on x86.
  for (let i = 0; i < key.length; i++) hash = (((key.charCodeAt(i) << 24) >> 24) + Math.imul(65599, hash)) | 0;
  return hash;
}

const short = (n: number): string => String.fromCharCode(n & 0xff, n >> 8);

/** A count and then an offset for each string, while the strings fill the page from its end. */
function encode(page: Page): string | undefined {
  let index = short(2 * page.size);
  let strings = "";
  for (const string of [...page].flat()) {
    strings = string + strings;
    index += short(PAGE_SIZE - strings.length);
  }
  return index.length + strings.length > PAGE_SIZE
    ? undefined
    : index.padEnd(PAGE_SIZE - strings.length, "\0") + strings;
}

function decode(bytes: string): Page {
  const entry = (i: number): number => bytes.charCodeAt(2 * i) | (bytes.charCodeAt(2 * i + 1) << 8);
  const string = (i: number): string => bytes.slice(entry(i), i === 1 ? PAGE_SIZE : entry(i - 1));
  const page: Page = new Map();
  for (let i = 1; i < Math.min(entry(0), PAGE_SIZE / 2); i += 2) page.set(string(i), string(i + 1));
  return page;
}

const readAt = (file: Channel, offset: number, size: number): string =>
  (file.seek(offset, SEEK_SET) === undefined ? undefined : file.read(size)) ?? "";

const writeAt = (file: Channel, offset: number, bytes: string): boolean =>
  file.seek(offset, SEEK_SET) !== undefined && file.write(bytes) === bytes.length;

/** A change returns false, with `errno` set, if it fails. */
export class Database {
  constructor(
    private readonly directory: Channel,
    private readonly pages: Channel,
  ) {}

  private hasSplit(node: number): boolean {
    return (readAt(this.directory, node >> 3, 1).charCodeAt(0) & (1 << (node & 7))) !== 0;
  }

  private markSplit(node: number): boolean {
    const at = (node >> 3) % DIRECTORY_BLOCK;
    const start = (node >> 3) - at;
    const block = readAt(this.directory, start, DIRECTORY_BLOCK).padEnd(DIRECTORY_BLOCK, "\0");
    const byte = String.fromCharCode(block.charCodeAt(at) | (1 << (node & 7)));
    return writeAt(this.directory, start, block.slice(0, at) + byte + block.slice(at + 1));
  }

  /** `bit` is the first bit of the hash that has played no part. */
  private locate(key: string): { page: Page; number: number; node: number; bit: number } {
    const hash = hashOf(key);
    let [node, bit] = [0, 1];
    for (; this.hasSplit(node); bit <<= 1) node = 2 * node + (hash & bit ? 2 : 1);
    const number = hash & (bit - 1);
    return { page: decode(readAt(this.pages, number * PAGE_SIZE, PAGE_SIZE)), number, node, bit };
  }

  private save(number: number, bytes: string): boolean {
    if ((this.pages.flags & O_ACCMODE) === O_RDONLY) return fail(EPERM) ?? false;
    return writeAt(this.pages, number * PAGE_SIZE, bytes);
  }

  fetch(key: string): string | undefined {
    return this.locate(key).page.get(key);
  }

  store(key: string, value: string): boolean {
    for (let splits = 0; splits <= MAX_SPLITS && key.length + value.length <= LARGEST_PAIR; splits++) {
      const { page, number, node, bit } = this.locate(key);
      const bytes = encode(new Map([...[...page].filter(([other]) => other !== key), [key, value]]));
      if (bytes) return this.save(number, bytes);
      const half = (side: number): string =>
        encode(new Map([...page].filter(([other]) => (hashOf(other) & bit) === side)))!;
      if (!(this.save(number | bit, half(bit)) && this.markSplit(node) && this.save(number, half(0)))) return false;
    }
    return fail(EINVAL) ?? false;
  }

  delete(key: string): boolean {
    const { page, number } = this.locate(key);
    return page.delete(key) && this.save(number, encode(page)!);
  }

  *keys(): Generator<string, undefined> {
    for (let at = 0, bytes; (bytes = readAt(this.pages, at, PAGE_SIZE)); at += PAGE_SIZE) yield* decode(bytes).keys();
  }

  close(): void {
    this.directory.close();
    this.pages.close();
  }
}
