// Hashes whose entries live elsewhere. This imports no code, because many files extend it.
import type { Site } from "../core/site";
import type { PerlHash } from "./hash";
import type { Scalar } from "./scalar";
import type { Value } from "./value";

/** Takes over a hash wholly. Keys arrive as the program gave them, since a tied hash may want the reference. */
export abstract class HashMagic {
  private pending: Value[] = [];

  /** For magic that only translates keys: the hash that it passes them to, which is what `tie` ties. */
  readonly backing: PerlHash | undefined = undefined;

  abstract fetch(key: Value, site?: Site): Value;
  abstract store(key: Value, value: Value, site?: Site): void;
  abstract exists(key: Value, site?: Site): boolean;
  abstract delete(key: Value, site?: Site): Value;
  abstract keys(site?: Site): Value[];

  /** The entry's own cell, where it has one. Otherwise the hash makes a proxy. */
  cell(_key: Value, _site?: Site): Scalar | undefined {
    return undefined;
  }

  clear(site?: Site): void {
    for (const key of this.keys(site)) this.delete(key, site);
  }

  /** The hash in scalar context. */
  scalar(site?: Site): Value {
    return this.keys(site).length;
  }

  /** The key after `previous` for `each`, or the first if that is undefined. */
  nextKey(previous: Value, site?: Site): Value {
    if (previous === undefined) this.pending = this.keys(site).reverse();
    return this.pending.pop();
  }

  /** For a hash such as `%ENV` that keeps its magic under `local`: empties it, and returns how to restore it. */
  localize(_site?: Site): (() => void) | undefined {
    return undefined;
  }

  /** The hash is being freed. */
  release(): void {}
}
