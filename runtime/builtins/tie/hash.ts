import type { Site } from "../../core/site";
import { isTrue } from "../../values/convert";
import { HashMagic } from "../../values/hash-magic";
import type { Value } from "../../values/value";
import type { Tie } from "./tie";

export class TiedHash extends HashMagic {
  private iterating = false;

  /** `hidden` is the magic that the hash had before, such as that of `%ENV`. */
  constructor(
    readonly tie: Tie,
    readonly hidden: HashMagic | undefined,
  ) {
    super();
  }

  fetch(key: Value, site?: Site): Value {
    return this.tie.ask("FETCH", site, key);
  }

  store(key: Value, value: Value, site?: Site): void {
    this.tie.ask("STORE", site, key, value);
  }

  exists(key: Value, site?: Site): boolean {
    return isTrue(this.tie.ask("EXISTS", site, key));
  }

  delete(key: Value, site?: Site): Value {
    return this.tie.ask("DELETE", site, key);
  }

  keys(site?: Site): Value[] {
    const keys: Value[] = [];
    for (let key = this.nextKey(undefined, site); key !== undefined; key = this.nextKey(key, site)) keys.push(key);
    return keys;
  }

  override nextKey(previous: Value, site?: Site): Value {
    const key = previous === undefined ? this.tie.ask("FIRSTKEY", site) : this.tie.ask("NEXTKEY", site, previous);
    this.iterating = key !== undefined;
    return key;
  }

  override clear(site?: Site): void {
    this.iterating = false;
    this.tie.ask("CLEAR", site);
  }

  override scalar(site?: Site): Value {
    if (this.tie.can("SCALAR")) return this.tie.ask("SCALAR", site);
    return this.iterating || this.tie.ask("FIRSTKEY", site) !== undefined ? 1 : 0;
  }

  override release(): void {
    this.tie.release();
  }
}
