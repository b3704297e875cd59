import { isLongString } from "../text/buffer";
import type { Code } from "../core/code";
import { arrayOf, hashOf } from "../core/dereference";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { noteMissing } from "../core/undefined-elements";
import { warnIf, warnUninitialized } from "../core/warnings";
import { adopt, counting, handOver, mortal, release, releaseAll, retain, retainAll } from "../lifetimes/counts";
import { newArray, type PerlArray, type Update } from "./array";
import { stringify } from "./convert";
import { Cursor } from "./hash-cursor";
import { type HashKey, keyOf } from "./hash-keys";
import type { HashMagic } from "./hash-magic";
import { proxyCell } from "./proxy-cell";
import { type Identity, inherit, Referent } from "./referent";
import { Deferred, isCell, newScalar, plainValueOf, type Scalar, valueOf, valuesOf } from "./scalar";
import { EMPTY_SHAPE, type Field, MAX_RECORD_KEYS, Shape, sharedShapeOf } from "./shape";
import { Text } from "./text";
import type { Slot, Value } from "./value";

/** A table is rebuilt once it has this many deleted entries and they outnumber the rest. */
const SLACK = 16;
/** A table that has had this many look-ups by constant keys since it last grew may be a record. */
const SETTLED = 12;

/** Entries come out in the order they went in. */
export class PerlHash implements Referent {
  count: number;
  blessed: Stash | undefined;
  identity: Identity | null | undefined;
  shape: Shape;
  slots: Slot[];
  magic: HashMagic | undefined;
  /** Where `each` has got to, or 0 before it starts. Under magic it is the last key, in a box. */
  private cursor: 0 | Cursor | [Value];

  /** The new hash has no owner yet: see `newHash` for a temporary. */
  constructor(shape: Shape = EMPTY_SHAPE, slots: Slot[] = []) {
    this.count = 0;
    this.shape = shape;
    this.slots = slots;
    this.blessed = undefined;
    this.magic = undefined;
    this.identity = undefined;
    this.cursor = 0;
    if (counting) retainAll(slots);
  }

  get type(): string {
    return "HASH";
  }

  /** For debuggers, which would otherwise show the keys and the values apart. It runs no Perl code. */
  get contents(): Record<string, Slot> {
    const entries = this.shape.keys.flatMap((key, at) =>
      key === undefined ? [] : [[key instanceof Text ? key.chars : key, this.slots[at]]],
    );
    return Object.fromEntries(entries);
  }

  get size(): number {
    if (this.magic !== undefined) return this.magic.keys().length;
    return this.slots.length - this.shape.gaps;
  }

  /** Attaches magic, or with none removes it. The hash's own entries stay hidden beneath it. */
  setMagic(magic: HashMagic | undefined): void {
    // No field has seen this shape, so constant keys need no test for magic.
    this.shape = Object.assign(this.shape.copy(), { hadFlaggedKey: this.shape.hadFlaggedKey });
    this.magic = magic;
    this.cursor = 0;
  }

  /** Fetches by a constant key. */
  get(field: Field, site?: Site): Value {
    if (this.shape === field.shape && field.at >= 0) {
      const slot = this.slots[field.at];
      if (slot !== undefined) return valueOf(slot);
    }
    return this.getSlowly(field, site);
  }

  /** Like `get`, but an element that has a cell gives that, and a long string gets one: it may need a buffer. */
  peekField(field: Field, site?: Site): Slot {
    const slot = this.shape === field.shape && field.at >= 0 ? this.slots[field.at] : undefined;
    if (slot !== undefined && !isLongString(slot)) return slot;
    const at = this.magic ? -1 : this.locate(field);
    if (at < 0) return this.getSlowly(field, site);
    return isLongString(this.slots[at]) ? this.cellAt(at) : this.slots[at];
  }

  /** Like `fetch`, but an element that has a cell gives that. */
  peek(key: Value, site?: Site): Slot {
    const at = this.magic ? -1 : this.shape.find(keyOf(key, site));
    return (at < 0 ? undefined : this.slots[at]) ?? this.fetch(key, site);
  }

  /** Undefined if there is no such element, or if reading it might run Perl code. */
  plainField(field: Field): Value {
    const at = this.shape === field.shape ? field.at : this.magic === undefined ? this.locate(field) : -1;
    return at < 0 ? undefined : plainValueOf(this.slots[at]);
  }

  private getSlowly(field: Field, site?: Site): Value {
    if (this.magic !== undefined) return this.magic.fetch(field.name, site);
    const at = this.locate(field);
    const value = at < 0 ? undefined : valueOf(this.slots[at]);
    if (value === undefined) noteMissing(field.name, at >= 0);
    return value;
  }

  /** Stores by a constant key. */
  put(field: Field, value: Value, site?: Site): Value {
    return this.shape === field.shape && field.at >= 0 && this.slots[field.at] !== undefined
      ? this.write(field.at, value, site)
      : this.putSlowly(field, value, site);
  }

  private putSlowly(field: Field, value: Value, site?: Site): Value {
    if (this.magic !== undefined) return this.store(field.name, value, site);
    const at = this.locate(field);
    if (at >= 0) return this.write(at, value, site);
    const extended = this.shape.shared ? this.shape.extend(field.name) : undefined;
    if (extended === undefined) return this.store(field.name, value, site);
    this.shape = extended;
    this.slots[this.slots.length] = value;
    if (counting) retain(value);
    return value;
  }

  has(field: Field, site?: Site): boolean {
    return this.magic === undefined ? this.locate(field) >= 0 : this.magic.exists(field.name, site);
  }

  private locate(field: Field): number {
    const { shape } = this;
    if (shape.shared === false) return this.locateInTable(field);
    if (shape === field.shape) return field.at;
    if (shape === field.otherShape) return field.otherAt;
    if ((shape.mask & field.bit) === 0) return -1;
    const at = shape.findField(field);
    field.remember(shape, at);
    return at;
  }

  private locateInTable(field: Field): number {
    const { shape } = this;
    if (shape === field.shape && shape.keys[field.at] !== undefined) return field.at;
    if (++shape.constantLookups === SETTLED && this.becomeRecord()) return this.locate(field);
    const at = shape.find(field.name);
    if (at >= 0 && shape.constantLookups >= SETTLED) field.remember(shape, at);
    return at;
  }

  /** An object built before any code named its keys starts as a table, and only its use shows it to be a record. */
  private becomeRecord(): boolean {
    const { keys } = this.shape;
    const shape =
      this.shape.gaps === 0 && keys.length <= MAX_RECORD_KEYS && keys.every((key) => typeof key === "string")
        ? sharedShapeOf(keys)
        : undefined;
    if (shape) this.shape = shape;
    return shape !== undefined;
  }

  fetch(key: Value, site?: Site): Value {
    if (this.magic !== undefined) return this.magic.fetch(key, site);
    const at = this.shape.find(keyOf(key, site));
    const value = at < 0 ? undefined : valueOf(this.slots[at]);
    if (value === undefined) noteMissing(key, at >= 0);
    return value;
  }

  store(key: Value, value: Value, site?: Site): Value {
    if (this.magic === undefined) return this.write(this.place(key, site), value, site);
    this.magic.store(key, value, site);
    return value;
  }

  update(key: Value, operator: Update, operand: Value, site: Site): Value {
    if (this.magic !== undefined) return this.store(key, operator(this.fetch(key, site), operand, site), site);
    const at = this.place(key, site);
    const { slots } = this;
    const value = operator(valueOf(slots[at]), operand, site);
    // An overloaded operator may have rebuilt the hash meanwhile.
    return slots === this.slots ? this.write(at, value, site) : this.store(key, value, site);
  }

  private write(at: number, value: Value, site?: Site): Value {
    const old = this.slots[at];
    if (isCell(old)) return old.set(value, site);
    this.slots[at] = value;
    if (counting) {
      retain(value);
      release(old);
    }
    return value;
  }

  /** The position of a key, which is added if it is new. */
  private place(key: Value, site?: Site): number {
    const name = keyOf(key, site);
    const at = this.shape.find(name);
    return at >= 0 ? at : this.add(name, key instanceof Text ? key : undefined);
  }

  private add(name: HashKey, flagged: Text | undefined): number {
    const extended = this.shape.shared && !flagged ? this.shape.extend(name) : undefined;
    if (extended) {
      this.shape = extended;
    } else {
      this.becomeTable();
      if (2 * this.shape.gaps > this.slots.length + SLACK) this.compact();
      this.shape.append(name, flagged);
    }
    const at = this.slots.length;
    this.slots[at] = undefined;
    return at;
  }

  private becomeTable(): void {
    if (this.shape.shared) this.shape = this.shape.copy();
  }

  private compact(): void {
    const { keys } = this.shape;
    const live = (_: unknown, at: number): boolean => keys[at] !== undefined;
    if (this.cursor instanceof Cursor) this.cursor.closeGaps(this.shape);
    this.slots = this.slots.filter(live);
    this.shape = new Shape(keys.filter(live), false);
  }

  /** The entry as an array, which springs into being if it is undefined. */
  arrayAt(key: Value, site: Site): PerlArray {
    return arrayOf(this.fetch(key, site) ?? this.vivify(key, newArray(), site), site);
  }

  hashAt(key: Value, site: Site): PerlHash {
    return hashOf(this.fetch(key, site) ?? this.vivify(key, newHash(), site), site);
  }

  getArray(field: Field, site: Site): PerlArray {
    return arrayOf(this.get(field, site) ?? this.vivify(field.name, newArray(), site), site);
  }

  getHash(field: Field, site: Site): PerlHash {
    return hashOf(this.get(field, site) ?? this.vivify(field.name, newHash(), site), site);
  }

  private vivify(key: Value, value: Value, site: Site): Value {
    this.store(key ?? "", value, site);
    return this.magic ? this.fetch(key, site) : value;
  }

  /** The entry's cell, created if need be. */
  cell(key: Value, site?: Site): Scalar {
    const { magic } = this;
    return magic ? (magic.cell(key, site) ?? proxyCell(magic, key, site)) : this.cellAt(this.place(key, site));
  }

  private cellAt(at: number): Scalar {
    const slot = this.slots[at];
    return isCell(slot) ? slot : (this.slots[at] = adopt(slot));
  }

  /** The entry's cell, or a stand-in that creates it when written. */
  alias(key: Value, site?: Site): Scalar {
    if (this.magic) return proxyCell(this.magic, key, site);
    const at = this.shape.find(keyOf(key, site));
    if (at >= 0) return this.cellAt(at);
    const name = stringify(key ?? "", site);
    return newScalar(
      undefined,
      new Deferred(
        () => this.fetch(name),
        (where) => this.cell(name, where ?? site),
      ),
    );
  }

  slotFor(callee: Code, key: Value, site: Site): Slot {
    return callee.copiesArguments === true && this.magic === undefined ? this.fetch(key, site) : this.alias(key, site);
  }

  fieldFor(callee: Code, field: Field, site: Site): Slot {
    return callee.copiesArguments === true && this.magic === undefined
      ? this.get(field, site)
      : this.alias(field.name, site);
  }

  /** Makes the entry another name for `cell`. */
  bind(key: Value, cell: Scalar, site?: Site): void {
    if (this.magic) return this.magic.store(key, cell.get(), site);
    const at = this.place(key, site);
    const old = this.slots[at];
    this.slots[at] = cell;
    if (counting) {
      retain(cell);
      release(old);
    }
  }

  /** Puts a slot in place of the one that a key of a hash without magic has, passing on the counts of both. */
  exchange(key: Value, slot: Slot, field?: Field): Slot {
    let at = field === undefined ? -1 : this.locate(field);
    if (at < 0) at = this.place(key);
    const old = this.slots[at];
    this.slots[at] = slot;
    return old;
  }

  exists(key: Value, site?: Site): boolean {
    return this.magic === undefined ? this.shape.find(keyOf(key, site)) >= 0 : this.magic.exists(key, site);
  }

  delete(key: Value, site?: Site): Value {
    if (this.magic) return this.magic.delete(key, site);
    const name = keyOf(key, site);
    const at = this.shape.find(name);
    if (at < 0) return undefined;
    this.becomeTable();
    const slot = this.slots[at];
    this.shape.remove(name, at);
    this.slots[at] = undefined;
    return handOver(slot);
  }

  /** Replaces the contents with a list of keys and values. */
  assign(list: Value[], site?: Site): void {
    const old = this.slots;
    this.cursor = 0;
    if (this.magic) {
      this.magic.clear(site);
      return this.storePairs(list, site);
    }
    this.shape = EMPTY_SHAPE;
    this.slots = [];
    this.storePairs(list, site);
    if (counting) releaseAll(old, 0);
  }

  storePairs(list: Value[], site?: Site): void {
    if (list.length % 2 === 1) warnOddList(list, site);
    for (let i = 0; i < list.length; i += 2) {
      const key = list[i];
      const value = i + 1 < list.length ? list[i + 1] : undefined;
      if (typeof key === "string" && key === this.shape.usualKey) {
        this.shape = this.shape.usualNext!;
        this.slots[this.slots.length] = value;
        if (counting) retain(value);
      } else {
        if (key === undefined) warnUninitialized(site, undefined);
        this.store(key ?? "", value, site);
      }
    }
  }

  /** Like `keys` in Perl, this and the other whole listings restart `each`. */
  keys(site?: Site): Value[] {
    this.cursor = 0;
    if (this.magic) return this.magic.keys(site);
    return this.shape.listKeys();
  }

  values(site?: Site): Value[] {
    if (this.magic) return this.keys(site).map((key) => this.fetch(key, site));
    return this.positions().map((at) => valueOf(this.slots[at]));
  }

  /** An alias for each value. */
  cells(site?: Site): Scalar[] {
    if (this.magic) return this.keys(site).map((key) => this.cell(key, site));
    return this.positions().map((at) => this.cellAt(at));
  }

  pairs(site?: Site): Value[] {
    if (this.magic) return this.keys(site).flatMap((key) => [key, this.fetch(key, site)]);
    this.cursor = 0;
    const { keys } = this.shape;
    const list: Value[] = [];
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      if (key !== undefined) list.push(typeof key === "number" ? `${key}` : key, valueOf(this.slots[at]));
    }
    return list;
  }

  /** The keys, each followed by an alias for its value. */
  aliasedPairs(site?: Site): Slot[] {
    const keys = this.keys(site);
    const cells = this.magic ? keys.map((key) => this.cell(key, site)) : this.cells();
    const list: Slot[] = [];
    for (let i = 0; i < keys.length; i++) list.push(keys[i], cells[i]);
    return list;
  }

  slotsFor(callee: Code): Slot[] {
    return callee.copiesArguments === true ? this.pairs() : this.aliasedPairs();
  }

  private positions(): number[] {
    this.cursor = 0;
    const { keys } = this.shape;
    const positions: number[] = [];
    for (let at = 0; at < keys.length; at++) if (keys[at] !== undefined) positions.push(at);
    return positions;
  }

  /** `keys` in scalar context. */
  countKeys(): number {
    this.cursor = 0;
    return this.size;
  }

  restart(): void {
    this.cursor = 0;
  }

  /** The hash in scalar context. */
  scalar(site?: Site): Value {
    return this.magic ? this.magic.scalar(site) : this.size;
  }

  /** The next key for `each`, or undefined at the end. */
  nextKey(site?: Site): Value {
    if (this.magic) {
      const key = this.magic.nextKey(Array.isArray(this.cursor) ? this.cursor[0] : undefined, site);
      this.cursor = key === undefined ? 0 : [key];
      return key;
    }
    const key = ((this.cursor ||= new Cursor(this.shape)) as Cursor).next(this.shape, site);
    if (key === undefined) this.cursor = 0;
    return key;
  }

  forgetContents(): void {
    this.shape = EMPTY_SHAPE;
    this.slots = [];
  }

  releaseContents(): void {
    this.magic?.release();
    releaseAll(this.slots, 0);
  }
}

inherit(PerlHash, Referent);

function warnOddList(list: Value[], site?: Site): void {
  const [first] = list;
  const isAggregate = first instanceof Referent && (first.type === "ARRAY" || first.type === "HASH");
  if (site?.operation === "anonymous hash ({})") warnIf(site, "misc", "Odd number of elements in anonymous hash");
  else if (list.length === 1 && isAggregate) warnIf(site, "misc", "Reference found where even-sized list expected");
  else warnIf(site, "misc", "Odd number of elements in hash assignment");
}

/** `{ ... }`: a temporary, freed with the statement unless something keeps it. */
export const newHash = (pairs?: Value[], site?: Site): PerlHash =>
  mortal(pairs ? hashFrom(pairs, site) : new PerlHash());

/** The same where every key is a constant. */
export const newRecord = (shape: Shape, values: Value[]): PerlHash => mortal(new PerlHash(shape, values));

/** A new hash of the pairs from `start` on, with no owner yet. */
export function hashFrom(list: Slot[], site: Site | undefined, start = 0): PerlHash {
  const slots = new Array<Value>(Math.max(list.length - start, 0) >> 1);
  let shape = EMPTY_SHAPE;
  let at = start;
  for (let i = 0; i < slots.length; i++, at += 2) {
    const key = list[at];
    const next =
      typeof key !== "string" ? undefined : key === shape.usualKey ? shape.usualNext : shape.extendKnown(key);
    if (next === undefined) break;
    shape = next;
    slots[i] = valueOf(list[at + 1]);
  }
  if (at >= list.length) return new PerlHash(shape, slots);
  const hash = new PerlHash();
  hash.storePairs(valuesOf(list.slice(start)), site);
  return hash;
}
