import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { releaseAll } from "../../lifetimes/counts";
import { ArrayMagic } from "../../values/array-magic";
import { isTrue, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { LIST, type Slot, toList, type Value, VOID } from "../../values/value";
import type { Tie } from "./tie";

export class TiedArray extends ArrayMagic {
  /** `hidden` is what the array held before, which `untie` brings back. */
  constructor(
    readonly tie: Tie,
    readonly hidden: Slot[],
  ) {
    super();
  }

  override get takesNegativeIndices(): boolean {
    const { object } = this.tie;
    return object instanceof Referent && isTrue(object.blessed?.find("NEGATIVE_INDICES")?.scalar.get());
  }

  size(site?: Site): number {
    const size = toInteger(this.tie.ask("FETCHSIZE", site));
    return size >= 0 ? size : die(site ?? this.tie.origin, "FETCHSIZE returned a negative value");
  }

  fetch(index: number, site?: Site): Value {
    return this.tie.ask("FETCH", site, index);
  }

  store(index: number, value: Value, site?: Site): void {
    this.tie.ask("STORE", site, index, value);
  }

  resize(size: number, site?: Site): void {
    this.tie.ask("STORESIZE", site, Math.max(size, 0));
  }

  override exists(index: number, site?: Site): boolean {
    return isTrue(this.tie.ask("EXISTS", site, index));
  }

  override delete(index: number, site?: Site): Value {
    return this.tie.ask("DELETE", site, index);
  }

  override assign(values: Value[], site?: Site): void {
    this.tie.ask("CLEAR", site);
    if (values.length > 0) this.tie.ask("EXTEND", site, values.length);
    values.forEach((value, index) => this.store(index, value, site));
  }

  override undefine(site?: Site): void {
    this.resize(0, site);
    this.tie.ask("CLEAR", site);
  }

  override push(values: Value[], site?: Site): void {
    this.tie.call("PUSH", site, VOID, values);
  }

  override pop(site?: Site): Value {
    return this.tie.ask("POP", site);
  }

  override shift(site?: Site): Value {
    return this.tie.ask("SHIFT", site);
  }

  override unshift(values: Value[], site?: Site): void {
    this.tie.call("UNSHIFT", site, VOID, values);
  }

  override splice(start: number, length: number, values: Value[], site?: Site): Value[] {
    return toList(this.tie.call("SPLICE", site, LIST, [start, length, ...values]));
  }

  override release(): void {
    releaseAll(this.hidden, 0);
    this.tie.release();
  }
}
