// Where a hash keeps each key. Records with the same keys share a shape; a table has one of its own.
import { canonical, type HashKey } from "./hash-keys";
import { LargeIndex } from "./large-index";
import type { Text } from "./text";

/** Past this many keys a hash is a table, whatever they are. */
export const MAX_RECORD_KEYS = 48;
/** Bounds the memory that programs with ever-changing sets of keys can pin in shared shapes. */
const MAX_SHAPES = 50_000;
let shapesMade = 0;
/** From this many keys a table has a `LargeIndex`. */
const LARGE_TABLE = 2048;
/** Longer keys stay in the `Map` even so, since V8 remembers the hash of a string. */
const LONG_KEY = 40;
const isShort = (key: HashKey): boolean => typeof key === "number" || key.length <= LONG_KEY;

/** Keys that some program wrote as a constant. Only these can extend a record. Each has a serial number. */
const fieldNames = new Map<HashKey, number>();
const MASK_BITS = 30;
const ANY_KEY = 2 ** MASK_BITS - 1;
const bitOf = (serial: number): number => 1 << (serial % MASK_BITS);

/** Where records keep constant keys, for code that meets many shapes. An entry is a shape, a key and a position. */
const RECENT_BITS = 12;
const recent = new Int32Array(4 << RECENT_BITS);
let lastSerial = 0;

/** A string, so that comparisons with `usualKey` see only strings, but one that no string of bytes equals. */
const NO_KEY = "\u0100";

export class Shape {
  /** A table has held a key with the UTF-8 flag. Like perl, Storable then writes flags for every key. */
  hadFlaggedKey = false;
  /** Has the bit of each of its keys, so that most keys that a record lacks need no search. */
  mask = ANY_KEY;
  private positions: Map<HashKey, number> | undefined = undefined;
  private large: LargeIndex | undefined = undefined;
  private readonly serial: number;
  /** For a table: how many of `keys` have been deleted. */
  gaps = 0;
  private transitions: Map<HashKey, Shape> | undefined = undefined;
  /** The key that last extended it, and the result. Records tend to be built the same way each time. */
  usualKey: HashKey = NO_KEY;
  usualNext: Shape | undefined = undefined;
  /** For a table: how often code has named one of its keys outright. */
  constantLookups = 0;
  private otherKey: HashKey = NO_KEY;
  private otherNext: Shape | undefined = undefined;

  /** `keys[i]` names slot `i`. It is a `Text` if it had the UTF-8 flag, and undefined once deleted from a table. */
  constructor(
    readonly keys: (HashKey | Text | undefined)[],
    readonly shared: boolean,
  ) {
    this.serial = shared ? ++lastSerial : 0;
  }

  /** The key's slot, or a negative number. */
  find(key: HashKey): number {
    const positions = this.positions ?? this.buildIndex();
    return this.large !== undefined && isShort(key) ? this.large.find(key) : (positions.get(key) ?? -1);
  }

  /** The same for a record and a constant key. */
  findField({ name, serial }: Field): number {
    const entry = ((Math.imul(this.serial, 0x9e3779b1) + Math.imul(serial, 0x85ebca6b)) >>> (32 - RECENT_BITS)) << 2;
    if (recent[entry] !== this.serial || recent[entry + 1] !== serial) {
      recent[entry] = this.serial;
      recent[entry + 1] = serial;
      recent[entry + 2] = this.keys.indexOf(name);
    }
    return recent[entry + 2];
  }

  /** Gives a table a new key, with the next slot. */
  append(key: HashKey, flagged: Text | undefined): void {
    const at = this.keys.push(flagged ?? key) - 1;
    if (this.positions === undefined || (this.large === undefined && at - this.gaps >= LARGE_TABLE)) this.buildIndex();
    else this.enter(key, at);
    this.constantLookups = 0;
    if (flagged) this.hadFlaggedKey = true;
  }

  /** Deletes a table's key. Its slot is never used again, so a `Field` can tell that it has gone. */
  remove(key: HashKey, at: number): void {
    if (this.large !== undefined && isShort(key)) this.large.remove(key);
    else this.positions?.delete(key);
    this.keys[at] = undefined;
    this.gaps++;
  }

  private enter(key: HashKey, at: number): void {
    if (this.large !== undefined && isShort(key)) this.large.add(key, at);
    else this.positions!.set(key, at);
  }

  private buildIndex(): Map<HashKey, number> {
    const { keys } = this;
    this.positions = new Map();
    if (keys.length - this.gaps > LARGE_TABLE) this.large = new LargeIndex(keys);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      if (key !== undefined) this.enter(typeof key === "object" ? canonical(key.chars) : key, at);
    }
    return this.positions;
  }

  listKeys(): (string | Text)[] {
    const { keys } = this;
    const list = new Array<string | Text>(keys.length - this.gaps);
    for (let at = 0, count = 0; at < keys.length; at++) {
      const key = keys[at];
      if (key !== undefined) list[count++] = typeof key === "number" ? `${key}` : key;
    }
    return list;
  }

  /** A table with the same keys in the same slots. */
  copy(): Shape {
    const copy = new Shape(this.keys.slice(), false);
    copy.gaps = this.gaps;
    return copy;
  }

  /** The same as `extend`, for a key other than the usual one that has been added before. A shape is never extended by a key that it has. */
  extendKnown(key: string): Shape | undefined {
    return key === this.otherKey ? this.otherNext : this.transitions?.get(key);
  }

  /** The shared shape with one more key, or undefined if the hash should become a table. */
  extend(key: HashKey): Shape | undefined {
    if (typeof key !== "string") return undefined;
    if (key === this.usualKey) return this.usualNext;
    let next = this.transitions?.get(key);
    if (next === undefined && fieldNames.has(key) && this.keys.length < MAX_RECORD_KEYS && shapesMade < MAX_SHAPES) {
      shapesMade++;
      next = new Shape([...this.keys, key], true);
      next.mask = (this.keys.length === 0 ? 0 : this.mask) | bitOf(fieldNames.get(key)!);
      (this.transitions ??= new Map()).set(key, next);
    }
    if (next) {
      this.otherKey = this.usualKey;
      this.otherNext = this.usualNext;
      this.usualKey = key;
      this.usualNext = next;
    }
    return next;
  }
}

export const EMPTY_SHAPE = new Shape([], true);

/** A constant key at one place in the code, with where it was last found. */
export class Field {
  shape: Shape | undefined = undefined;
  /** Negative if `shape` lacks the key. */
  at = 0;
  /** The same for the shape that it met before. */
  otherShape: Shape | undefined = undefined;
  otherAt = 0;

  readonly serial: number;
  readonly bit: number;

  constructor(readonly name: string) {
    if (!fieldNames.has(name)) fieldNames.set(name, fieldNames.size);
    this.serial = fieldNames.get(name)!;
    this.bit = bitOf(this.serial);
  }

  remember(shape: Shape, at: number): void {
    this.otherShape = this.shape;
    this.otherAt = this.at;
    this.shape = shape;
    this.at = at;
  }
}

/** `name` must be bytes, and not a canonical integer. */
export const field = (name: string): Field => new Field(name);

/** The shape of a hash written with these distinct constant keys. */
export const shapeOf = (names: string[]): Shape => sharedShapeOf(names) ?? new Shape(names, true);

/** Undefined if a record cannot have so many. */
export function sharedShapeOf(names: string[]): Shape | undefined {
  let shape: Shape | undefined = names.length > MAX_RECORD_KEYS ? undefined : EMPTY_SHAPE;
  for (const name of names) shape = shape?.extend(field(name).name);
  return shape;
}
