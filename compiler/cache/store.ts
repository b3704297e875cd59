// The cache's folder. It belongs to one user, and whatever goes wrong with it costs only time.
import { borrowContents } from "../../runtime/host/contents";
import { fs, nodeModule } from "../../runtime/host/node";
import { type CacheEntry, decodeEntries, encodeEntries } from "./entry";

const MAX_BYTES = 256 * 2 ** 20;
const MAX_FILES = 2000;
const KEPT_SHARE = 0.75;
/** On average. */
const BYTES_BETWEEN_WEIGHINGS = 8 * 2 ** 20;
/** Pruning touches nothing else, since `PERL2JS_CACHE` may name a folder that has other uses. */
const OWN_FILE = /^[\da-f]{16}\.p2js(?:\.\d+)?$/;
const WRITABLE_BY_OTHERS = 0o022;

function orNothing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

function fileName(key: string): string {
  let [low, high] = [0x811c9dc5, 0];
  for (let i = 0; i < key.length; i++) {
    low = Math.imul(low ^ key.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (low >>> 13), 0x5bd1e995);
  }
  return `${[low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("")}.p2js`;
}

function chosenFolder(): string | undefined {
  const { PERL2JS_CACHE, XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  if (PERL2JS_CACHE) return PERL2JS_CACHE === "off" ? undefined : PERL2JS_CACHE;
  const parent = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && `${HOME}/.cache`);
  return parent && `${parent}/perl2js`;
}

/** The cache holds code to run, so nobody else may be able to write it. */
function isPrivate({ uid, mode }: { uid: number; mode: number }): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

export class Store {
  private constructor(private readonly folder: string) {}

  static open(): Store | undefined {
    const chosen = chosenFolder();
    if (!chosen) return undefined;
    return orNothing(() => {
      // The program may change directory.
      const folder = nodeModule("path").resolve(chosen);
      if (!fs().existsSync(folder)) fs().mkdirSync(folder, { recursive: true, mode: 0o700 });
      return isPrivate(fs().statSync(folder)) ? new Store(folder) : undefined;
    });
  }

  get writable(): boolean {
    return orNothing(() => (fs().accessSync(this.folder, fs().constants.W_OK), true)) ?? false;
  }

  /** The entry's code cache lasts only until the next file is read. */
  read(key: string): CacheEntry | undefined {
    const file = this.borrow(key);
    return file && decodeEntries(file).find((entry) => entry.key === key);
  }

  /** Those that were written together under the key. */
  readAll(key: string): CacheEntry[] {
    const file = this.borrow(key);
    return file ? decodeEntries(Buffer.from(new Uint8Array(file).buffer)) : [];
  }

  private borrow(key: string): Buffer | undefined {
    const path = `${this.folder}/${fileName(key)}`;
    return fs().existsSync(path) ? orNothing(() => borrowContents(path)) : undefined;
  }

  /** A concurrent reader sees an old file or the new one, never a part. */
  write(files: Map<string, CacheEntry[]>): void {
    let written = 0;
    for (const [key, entries] of files) {
      const path = `${this.folder}/${fileName(key)}`;
      const file = encodeEntries(entries);
      written += file.length;
      orNothing(() => {
        fs().writeFileSync(`${path}.${process.pid}`, file, { mode: 0o600, flag: "wx" });
        fs().renameSync(`${path}.${process.pid}`, path);
      });
    }
    if (written > 0) this.prune(Math.random() * BYTES_BETWEEN_WEIGHINGS < written);
  }

  /** Removes the entries used longest ago. Counting them is cheap, but learning their sizes is not. */
  private prune(weigh: boolean): void {
    const names = orNothing(() => fs().readdirSync(this.folder))?.filter((name) => OWN_FILE.test(name)) ?? [];
    if (names.length <= MAX_FILES && !weigh) return;
    const files = names.flatMap((name) => {
      const path = `${this.folder}/${name}`;
      const status = orNothing(() => fs().statSync(path));
      return status ? { path, size: status.size, used: Math.max(status.atimeMs, status.mtimeMs) } : [];
    });
    const kept = names.length > MAX_FILES ? MAX_FILES * KEPT_SHARE : MAX_FILES;
    let bytes = 0;
    for (const [index, { path, size }] of files.sort((a, b) => b.used - a.used).entries()) {
      bytes += size;
      if (bytes > MAX_BYTES || index >= kept) orNothing(() => fs().unlinkSync(path));
    }
  }
}
