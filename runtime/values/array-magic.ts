// Arrays whose elements live elsewhere. This imports no code, because many files extend it.
import type { Site } from "../core/site";
import type { Scalar } from "./scalar";
import type { Value } from "./value";

/** Takes over an array wholly. Indices are never negative here. The rest has defaults built on the first four. */
export abstract class ArrayMagic {
  abstract size(site?: Site): number;
  abstract fetch(index: number, site?: Site): Value;
  abstract store(index: number, value: Value, site?: Site): void;
  abstract resize(size: number, site?: Site): void;

  /** Whether negative indices should reach `fetch` and the others as they are. */
  get takesNegativeIndices(): boolean {
    return false;
  }

  /** The element's own cell, where it has one. Otherwise the array makes a proxy. */
  cell(_index: number, _site?: Site): Scalar | undefined {
    return undefined;
  }

  exists(index: number, site?: Site): boolean {
    return index < this.size(site);
  }

  delete(index: number, site?: Site): Value {
    const value = this.fetch(index, site);
    this.store(index, undefined, site);
    return value;
  }

  assign(values: Value[], site?: Site): void {
    this.resize(0, site);
    this.push(values, site);
  }

  /** `undef @array`. */
  undefine(site?: Site): void {
    this.assign([], site);
  }

  push(values: Value[], site?: Site): void {
    let index = this.size(site);
    for (const value of values) this.store(index++, value, site);
  }

  pop(site?: Site): Value {
    const size = this.size(site);
    return size === 0 ? undefined : this.splice(size - 1, 1, [], site)[0];
  }

  shift(site?: Site): Value {
    return this.size(site) === 0 ? undefined : this.splice(0, 1, [], site)[0];
  }

  unshift(values: Value[], site?: Site): void {
    this.splice(0, 0, values, site);
  }

  splice(start: number, length: number, values: Value[], site?: Site): Value[] {
    const all = Array.from({ length: this.size(site) }, (_, index) => this.fetch(index, site));
    this.assign(all.slice(0, start).concat(values, all.slice(start + length)), site);
    return all.slice(start, start + length);
  }

  /** The array is being freed. */
  release(): void {}
}
