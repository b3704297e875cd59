// The positions of the keys of a large hash. A `Map` visits every key in a bucket, each a cache miss, and calls out of
// JavaScript to hash a new string. This probes one run of integers, and looks at a key only when its hash agrees.
import type { HashKey } from "./hash-keys";
import type { Text } from "./text";

const EMPTY = 0;
const DELETED = -1;
const FIRST_BITS = 13;
/** Unknown to whoever supplies the keys, so that they cannot be chosen to collide. */
const SEED = /* @__PURE__ */ (() => (Math.random() * 2 ** 30) | 0)();

/** Negative for an integer, which it then identifies. */
function hashOf(key: HashKey): number {
  if (typeof key === "number") return ~key;
  let hash = SEED;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x7fffffff;
}

export class LargeIndex {
  /** Pairs of a hash and a position plus one. */
  private entries = new Int32Array(2 << FIRST_BITS);
  private bits = FIRST_BITS;
  private used = 0;

  constructor(private readonly keys: readonly (HashKey | Text | undefined)[]) {}

  /** Negative if there is no such key. */
  find(key: HashKey): number {
    return this.entries[this.probe(key) + 1] - 1;
  }

  add(key: HashKey, position: number): void {
    if (++this.used * 4 > this.entries.length) this.grow();
    this.insert(hashOf(key), position + 1);
  }

  /** The key must be there. */
  remove(key: HashKey): void {
    this.entries[this.probe(key) + 1] = DELETED;
  }

  private start(hash: number): number {
    return (Math.imul(hash ^ SEED, 0x9e3779b1) >>> (32 - this.bits)) << 1;
  }

  /** Where the key's entry is, or else an empty one. */
  private probe(key: HashKey): number {
    const { entries } = this;
    const hash = hashOf(key);
    for (let at = this.start(hash); ; at = (at + 2) & (entries.length - 1)) {
      const found = entries[at + 1];
      if (found === EMPTY) return at;
      if (entries[at] !== hash || found === DELETED) continue;
      if (typeof key === "number") return at;
      const other = this.keys[found - 1];
      if ((typeof other === "string" ? other : (other as Text).chars) === key) return at;
    }
  }

  private insert(hash: number, found: number): void {
    const { entries } = this;
    let at = this.start(hash);
    while (entries[at + 1] !== EMPTY) at = (at + 2) & (entries.length - 1);
    entries[at] = hash;
    entries[at + 1] = found;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 << ++this.bits);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] > EMPTY) this.insert(old[at], old[at + 1]);
  }
}
