// Hashes whose set of keys is locked.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { HashMagic } from "../../values/hash-magic";
import type { Scalar } from "../../values/scalar";
import { EMPTY_SHAPE } from "../../values/shape";
import type { Value } from "../../values/value";
import { isReadOnly } from "./read-only";

class Restricted extends HashMagic {
  readonly entries = new PerlHash();
  /** Keys that are allowed but have no entry. */
  readonly hidden = new Set<string>();

  private check(key: Value, site?: Site): void {
    if (!this.entries.exists(key) && !this.hidden.has(toChars(key)))
      die(site, `Attempt to access disallowed key '${toChars(key)}' in a restricted hash`);
  }

  fetch(key: Value, site?: Site): Value {
    const value = this.entries.fetch(key, site);
    if (value === undefined) this.check(key, site);
    return value;
  }

  store(key: Value, value: Value, site?: Site): void {
    this.cell(key, site).set(value, site);
  }

  override cell(key: Value, site?: Site): Scalar {
    this.check(key, site);
    this.hidden.delete(toChars(key));
    return this.entries.cell(key, site);
  }

  exists(key: Value): boolean {
    return this.entries.exists(key);
  }

  delete(key: Value, site?: Site): Value {
    const name = toChars(key);
    if (this.hidden.has(name)) return undefined;
    if (!this.exists(key)) die(site, `Attempt to delete disallowed key '${name}' from a restricted hash`);
    if (isReadOnly(this.entries.cell(key)))
      die(site, `Attempt to delete readonly key '${name}' from a restricted hash`);
    this.hidden.add(name);
    return this.entries.delete(key);
  }

  keys(): Value[] {
    return this.entries.keys();
  }

  override release(): void {
    this.entries.releaseContents();
  }
}

/** Moves every entry, with its count, to an empty hash. */
export function moveEntries(from: PerlHash, to: PerlHash): void {
  to.shape = from.shape;
  to.slots = from.slots;
  from.shape = EMPTY_SHAPE;
  from.slots = [];
}

export const restrictionOf = (hash: PerlHash): Restricted | undefined =>
  hash.magic instanceof Restricted ? hash.magic : undefined;

export function setRestricted(hash: PerlHash, on: boolean): void {
  const { magic } = hash;
  if (on && !magic) {
    const restricted = new Restricted();
    moveEntries(hash, restricted.entries);
    hash.setMagic(restricted);
  } else if (!on && magic instanceof Restricted) {
    hash.setMagic(undefined);
    moveEntries(magic.entries, hash);
  }
}
