// Where a hash keeps each key. Records with the same keys share a shape; a table has one of its own.
import type { Text } from "./text";

/** Canonical integers are numbers, which spares turning `$seen{$n}` into a string. */
export type HashKey = string | number;

/** Past this many keys a hash is a table, whatever they are. */
const MAX_RECORD_KEYS = 48;
/** Bounds the memory that programs with ever-changing sets of keys can pin in shared shapes. */
const MAX_SHAPES = 50_000;
let shapesMade = 0;

/** Keys that some program wrote as a constant. Only these can extend a record. Each has a bit of `Shape.mask`. */
const fieldNames = new Map<HashKey, number>();
const MASK_BITS = 30;
const ANY_KEY = 2 ** MASK_BITS - 1;

/** A string, so that comparisons with `usualKey` see only strings, but one that no string of bytes equals. */
const NO_KEY = "\u0100";

export class Shape {
  /** A table has held a key with the UTF-8 flag. Like perl, Storable then writes flags for every key. */
  hadFlaggedKey = false;
  /** Has the bit of each of its keys, so that most keys that a record lacks need no search. */
  mask = ANY_KEY;
  private positions: Map<HashKey, number> | undefined = undefined;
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
  ) {}

  get index(): Map<HashKey, number> {
    return this.positions ?? this.buildIndex();
  }

  private buildIndex(): Map<HashKey, number> {
    const positions = new Map<HashKey, number>();
    this.keys.forEach((key, at) => positions.set(typeof key === "object" ? canonical(key.chars) : key!, at));
    return (this.positions = positions);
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
      next.mask = (this.keys.length === 0 ? 0 : this.mask) | fieldNames.get(key)!;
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

  readonly bit: number;

  constructor(readonly name: string) {
    if (!fieldNames.has(name)) fieldNames.set(name, 1 << (fieldNames.size % MASK_BITS));
    this.bit = fieldNames.get(name)!;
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

const MAX_INTEGER_KEY_DIGITS = 9;
const ZERO = 48;
const NINE = 57;

/** Only small non-negative integers, which V8 keeps unboxed, become numbers. */
export function canonical(key: string): HashKey {
  if (key.length > MAX_INTEGER_KEY_DIGITS || key.length === 0) return key;
  let number = 0;
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    if (code > NINE || code < ZERO || (i > 0 && number === 0)) return key;
    number = number * 10 + code - ZERO;
  }
  return number;
}

export const isIntegerKey = (key: number): boolean => (key | 0) === key && key >= 0 && key < 1e9;
