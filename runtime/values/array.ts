import type { Code } from "../core/code";
import { arrayOf, hashOf, isArray, isHash } from "../core/dereference";
import { die } from "../core/errors";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { noteMissing } from "../core/undefined-elements";
import { adopt, counting, handOver, mortal, release, releaseAll, retain, retainAll } from "../lifetimes/counts";
import type { ArrayMagic } from "./array-magic";
import { newHash, type PerlHash } from "./hash";
import { proxyCell } from "./proxy-cell";
import { type Identity, inherit, Referent } from "./referent";
import { Deferred, isCell, newScalar, type Scalar, valueOf } from "./scalar";
import type { Slot, Value } from "./value";

/** An operator applied in place, as `+=` is. */
export type Update = (old: Value, operand: Value, site: Site) => Value;

/** Shifted elements are dropped in bulk, once there are this many and they are a quarter of all. */
const SLACK = 32;
const MAX_SIZE = 2 ** 27;
const keepsGaps = new WeakSet<PerlArray>();

/** Indices are integers and may be negative. An element that does not exist is a hole in `items`. */
export class PerlArray implements Referent {
  count: number;
  blessed: Stash | undefined;
  identity: Identity | null | undefined;
  /** The elements are `items[head]` onward, which makes `shift` constant time. Empty while there is `magic`. */
  items: Slot[];
  head: number;
  magic: ArrayMagic | undefined;

  /** Takes over `items`. The new array has no owner yet: see `newArray` for a temporary. */
  constructor(items: Slot[] = []) {
    this.count = 0;
    this.items = items;
    this.head = 0;
    this.magic = undefined;
    this.blessed = undefined;
    this.identity = undefined;
    if (counting) retainAll(items);
  }

  get type(): string {
    return "ARRAY";
  }

  /** For debuggers, which would otherwise show shifted elements too. */
  get contents(): Slot[] {
    return this.items.slice(this.head);
  }

  get length(): number {
    return this.magic === undefined ? this.items.length - this.head : this.magic.size();
  }

  fetch(index: number, site?: Site): Value {
    const at = index + this.head;
    if (index >= 0 && at < this.items.length) {
      const slot = this.items[at];
      if (slot !== undefined) return valueOf(slot);
    }
    return this.fetchSlowly(index, site);
  }

  /** Fetches for `map` or `grep`. In perl they leave a placeholder in each gap, so that `delete` no longer trims it. */
  visit(index: number): Value {
    const value = this.fetch(index);
    if (value === undefined && !this.magic && !this.exists(index)) keepsGaps.add(this);
    return value;
  }

  /** Like `fetch`, but an element that has a cell gives that. */
  peek(index: number, site?: Site): Slot {
    const at = index + this.head;
    return (index >= 0 && at < this.items.length ? this.items[at] : undefined) ?? this.fetchSlowly(index, site);
  }

  private fetchSlowly(index: number, site?: Site): Value {
    const from = this.fromStart(index);
    let value: Value;
    if (from !== undefined) value = this.magic ? this.magic.fetch(from, site) : valueOf(this.items[from + this.head]);
    if (value === undefined) noteMissing(index, from !== undefined && from + this.head in this.items);
    return value;
  }

  store(index: number, value: Value, site?: Site): Value {
    const at = index + this.head;
    if (index >= 0 && at < this.items.length) {
      const slot = this.items[at];
      if (typeof slot === "number" && (!counting || typeof value === "number")) return (this.items[at] = value);
      if (isCell(slot)) return slot.set(value, site);
      if (!counting) return (this.items[at] = value);
    }
    this.storeSlowly(this.writable(index, site), value, site);
    return value;
  }

  private storeSlowly(index: number, value: Value, site?: Site): void {
    if (this.magic) return this.magic.store(index, value, site);
    const at = index + this.head;
    const old = at < this.items.length ? this.items[at] : undefined;
    if (isCell(old)) return void old.set(value, site);
    if (at > this.items.length) this.resize(index, site);
    this.items[at] = value;
    if (counting) {
      retain(value);
      release(old);
    }
  }

  update(index: number, operator: Update, operand: Value, site: Site): Value {
    return this.store(index, operator(this.fetch(index, site), operand, site), site);
  }

  /** The element as an array, which springs into being if it is undefined. */
  arrayAt(index: number, site: Site): PerlArray {
    const slot = this.slotAt(index);
    return isArray(slot) && slot.blessed === undefined ? slot : this.arrayAtSlowly(index, site);
  }

  private arrayAtSlowly(index: number, site: Site): PerlArray {
    return arrayOf(this.fetch(index, site) ?? this.vivify(index, newArray(), site), site);
  }

  hashAt(index: number, site: Site): PerlHash {
    const slot = this.slotAt(index);
    return hashOf(isHash(slot) ? slot : (this.fetch(index, site) ?? this.vivify(index, newHash(), site)), site);
  }

  private slotAt(index: number): Slot {
    const at = index + this.head;
    return index >= 0 && at < this.items.length ? this.items[at] : undefined;
  }

  private vivify(index: number, value: Value, site: Site): Value {
    this.store(index, value, site);
    return this.magic ? this.fetch(index, site) : value;
  }

  /** The element's cell, created if need be. */
  cell(index: number, site?: Site): Scalar {
    const from = index >= 0 ? index : this.writable(index, site);
    const { magic } = this;
    if (magic) return magic.cell(from, site) ?? proxyCell(magic, from, site);
    const at = from + this.head;
    if (at >= this.items.length) this.resize(from + 1, site);
    const slot = this.items[at];
    return isCell(slot) ? slot : (this.items[at] = adopt(slot));
  }

  /** The element's cell, or a stand-in that creates it when written. */
  alias(index: number, site?: Site): Scalar {
    const slot = this.slotAt(index);
    if (slot === undefined) return this.aliasSlowly(index, site);
    return isCell(slot) ? slot : (this.items[index + this.head] = adopt(slot));
  }

  private aliasSlowly(index: number, site?: Site): Scalar {
    if (this.magic || this.exists(index)) return this.cell(index, site);
    if (index < 0) index = this.fromStart(index) ?? index;
    return newScalar(
      undefined,
      new Deferred(
        () => this.fetch(index),
        (where) => this.cell(index, where ?? site),
      ),
    );
  }

  slotFor(callee: Code, index: number, site: Site): Slot {
    return callee.copiesArguments === true && this.magic === undefined
      ? this.fetch(index, site)
      : this.alias(index, site);
  }

  exists(index: number, site?: Site): boolean {
    const from = this.fromStart(index);
    if (from === undefined) return false;
    return this.magic ? this.magic.exists(from, site) : from + this.head in this.items;
  }

  delete(index: number, site?: Site): Value {
    const from = this.fromStart(index);
    if (from === undefined) return undefined;
    if (this.magic) return this.magic.delete(from, site);
    const { items } = this;
    const at = from + this.head;
    const slot = items[at];
    Reflect.deleteProperty(items, at);
    if (at === items.length - 1) {
      items.length--;
      while (!keepsGaps.has(this) && items.length > this.head && !(items.length - 1 in items)) items.length--;
    }
    return handOver(slot);
  }

  push(value: Value, site?: Site): void {
    if (this.magic !== undefined) return this.magic.push([value], site);
    // V8 stops inlining `push` once it has met several kinds of array.
    this.items[this.items.length] = value;
    if (counting) retain(value);
  }

  pushAll(values: Value[], site?: Site): void {
    if (this.magic) return this.magic.push(values, site);
    // V8 gives an array that grows by `push` room for 16 more, so a first filling is copied exactly.
    if (this.items.length === 0) this.items = values.slice();
    else for (let i = 0; i < values.length; i++) this.items[this.items.length] = values[i];
    if (counting) retainAll(values);
  }

  pop(site?: Site): Value {
    return this.items.length > this.head ? handOver(this.items.pop()) : this.magic?.pop(site);
  }

  shift(site?: Site): Value {
    if (this.items.length === this.head) return this.magic?.shift(site);
    // The slot is left in place: perl too shows shifted arguments in a stack trace.
    const slot = this.items[this.head++];
    if (this.head > SLACK && this.head * 4 > this.items.length) this.slideToStart();
    return handOver(slot);
  }

  unshift(values: Value[], site?: Site): void {
    if (this.magic) return this.magic.unshift(values, site);
    if (values.length > this.head) this.moveTo(values.length + (this.length >> 1));
    this.head -= values.length;
    for (let i = 0; i < values.length; i++) this.items[this.head + i] = values[i];
    if (counting) retainAll(values);
  }

  /** In place and early, so that a queue keeps its storage: V8 gets each large array afresh from the system. */
  private slideToStart(): void {
    const { items, head } = this;
    for (let at = head; at < items.length; at++) {
      const slot = items[at];
      if (slot !== undefined || at in items) items[at - head] = slot;
      else Reflect.deleteProperty(items, at - head);
    }
    items.length -= head;
    this.head = 0;
  }

  private moveTo(head: number): void {
    this.items = new Array<Slot>(head).fill(undefined).concat(this.items.slice(this.head));
    this.head = head;
  }

  /** `start` and `length` must lie within the array. */
  splice(start: number, length: number, values: Value[], site?: Site): Value[] {
    if (this.magic) return this.magic.splice(start, length, values, site);
    const at = start + this.head;
    let removed: Slot[];
    if (start === 0 && values.length === 0) {
      const shifted: Value[] = [];
      while (shifted.length < length) shifted.push(this.shift());
      return shifted;
    }
    if (values.length === 0) {
      removed = this.items.splice(at, length);
    } else if (values.length === 1) {
      removed = this.items.splice(at, length, values[0]);
    } else {
      const tail = this.items.splice(at + length);
      removed = this.items.splice(at);
      for (const value of values) this.items.push(value);
      for (const slot of tail) this.items.push(slot);
    }
    if (counting) retainAll(values);
    for (let i = 0; i < removed.length; i++) removed[i] = handOver(removed[i]);
    return removed as Value[];
  }

  /** Takes over `values`. Cells among them become the elements themselves. */
  assign(values: Slot[], site?: Site): void {
    if (this.magic) return this.magic.assign(values.map(valueOf), site);
    const { items, head } = this;
    this.items = values;
    this.head = 0;
    this.restart();
    if (counting) {
      retainAll(values);
      releaseAll(items, head);
    }
  }

  resize(size: number, site?: Site): void {
    if (this.magic) return this.magic.resize(size, site);
    if (size > MAX_SIZE) die(site, "Out of memory during array extend");
    const end = Math.max(size, 0) + this.head;
    if (counting) while (this.items.length > end) release(this.items.pop());
    this.items.length = end;
  }

  /** Makes the element another name for `cell`. */
  bind(index: number, cell: Scalar, site?: Site): void {
    if (this.magic) return void this.store(index, cell.get(), site);
    const old = this.cell(index, site);
    this.items[this.writable(index, site) + this.head] = cell;
    if (counting) {
      retain(cell);
      release(old);
    }
  }

  values(): Value[] {
    if (this.magic) return this.appendValues([]) as Value[];
    const values = this.items.slice(this.head);
    for (let i = 0; i < values.length; i++) {
      const slot = values[i];
      if (slot === undefined || isCell(slot)) values[i] = slot?.get();
    }
    return values as Value[];
  }

  private appendValues(list: Slot[]): Slot[] {
    for (let i = 0, size = this.length; i < size; i++) list.push(this.fetch(i));
    return list;
  }

  /** An alias for each element. */
  cells(): Scalar[] {
    const cells = new Array<Scalar>(this.length);
    for (let i = 0; i < cells.length; i++) cells[i] = this.alias(i);
    return cells;
  }

  slotsFor(callee: Code): Slot[] {
    return callee.copiesArguments === true && this.magic === undefined ? this.values() : this.cells();
  }

  /** Like `keys` in Perl, this restarts `each`. */
  countKeys(): number {
    this.restart();
    return this.length;
  }

  restart(): void {
    if (this.identity !== undefined && this.identity !== null) this.identity.nextIndex = 0;
  }

  releaseContents(): void {
    if (this.magic !== undefined) this.magic.release();
    releaseAll(this.items, this.head);
  }

  forgetContents(): void {
    this.items = [];
    this.head = 0;
  }

  private fromStart(index: number): number | undefined {
    if (index >= 0 || this.magic?.takesNegativeIndices) return index;
    const from = index + this.length;
    return from >= 0 ? from : undefined;
  }

  private writable(index: number, site?: Site): number {
    return (
      this.fromStart(index) ?? die(site, `Modification of non-creatable array value attempted, subscript ${index}`)
    );
  }
}

inherit(PerlArray, Referent);

/** `[ ... ]`: a temporary, freed with the statement unless something keeps it. Takes over `items`. */
export const newArray = (items: Slot[] = []): PerlArray => mortal(new PerlArray(items));
