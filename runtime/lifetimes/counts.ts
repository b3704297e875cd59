// Reference counts. Every store into a cell, array, hash or glob goes through `retain` and `release`.
// As in perl, values in flight are not counted: a new or removed one is kept by the stack of temporaries.
import { PerlArray } from "../values/array";
import { PerlHash } from "../values/hash";
import { Counted } from "../values/referent";
import { Scalar, ScalarRef, valueOf } from "../values/scalar";
import { Text } from "../values/text";
import type { Slot, Value } from "../values/value";
import { free, freeArray, freeHash, freeScalar } from "./destroy";

/** On or off for a whole program, from before its first value is made. V8 tests a number's truth faster than `true`'s. */
export let counting: 0 | 1 = 0;
let temporaries: object[] = [];

/** Switches to an interpreter's mode and temporaries. */
export function useCounts(exact: boolean, stack: object[]): void {
  counting = exact ? 1 : 0;
  temporaries = stack;
}

/** A reference to a scalar is counted on the scalar. */
export const counted = (item: Counted): Counted => (item instanceof ScalarRef ? item.target : item);

/** Like `release`, this is only for use while `counting`. */
export function retain(item: Slot | Counted): void {
  if (typeof item === "object") retainObject(item);
}

// The commonest classes have branches of their own, so that V8 sees a single class at each use of `count`.
export function retainObject(item: object): boolean {
  const kind = item.constructor;
  if (kind === PerlHash) (item as PerlHash).count++;
  else if (kind === Scalar) (item as Scalar).count++;
  else if (kind === PerlArray) (item as PerlArray).count++;
  else if (item instanceof Counted) counted(item).count++;
  else return false;
  return true;
}

export function release(item: Slot | Counted): void {
  if (typeof item === "object" && counting) releaseObject(item);
}

export function releaseObject(item: object): void {
  const kind = item.constructor;
  if (kind === Scalar) {
    if (--(item as Scalar).count === 0) freeScalar(item as Scalar);
  } else if (kind === PerlHash) {
    if (--(item as PerlHash).count === 0) freeHash(item as PerlHash);
  } else if (kind === PerlArray) {
    if (--(item as PerlArray).count === 0) freeArray(item as PerlArray);
  } else if (item instanceof Counted && --counted(item).count === 0) {
    free(counted(item));
  }
}

export function retainAll(slots: readonly (Slot | Counted)[]): void {
  for (let i = 0; i < slots.length; i++) retain(slots[i]);
}

/** From the last to the first, as perl frees an array or a pad. */
export function releaseAll(slots: readonly (Slot | Counted)[], from: number): void {
  for (let i = slots.length - 1; i >= from; i--) release(slots[i]);
}

/** Takes a count for a JavaScript structure that will hold the item until it calls `release`. */
export function owned<T extends Slot | Counted>(item: T): T {
  if (counting) retain(item);
  return item;
}

/** Keeps the item until the end of the current statement. */
export function mortal<T extends Slot | Counted>(item: T): T {
  if (counting && typeof item === "object" && retainObject(item)) temporaries.push(item);
  return item;
}

/** Makes a count that was already taken the current statement's. */
export function passToStatement(slot: Slot): void {
  if (typeof slot === "object" && slot.constructor !== Text) temporaries.push(slot);
}

/** The value of a slot just taken out of its container. */
export function handOver(slot: Slot): Value {
  if (counting) passToStatement(slot);
  return valueOf(slot);
}

/** A cell to replace a container's plain value, taking over its count. */
export function adopt(value: Value): Scalar {
  const cell = new Scalar();
  cell.value = value;
  cell.count = 1;
  return cell;
}

/** Whether it is the temporary this far below the newest. */
export const isTemporary = (value: Value, depth: number): boolean =>
  depth < temporaries.length && temporaries[temporaries.length - 1 - depth] === value;

export function adoptTemporary(depth: number): Scalar {
  const at = temporaries.length - 1 - depth;
  return (temporaries[at] = adopt(temporaries[at] as Value));
}

/** Statements free the temporaries above the mark that their sub or `do` block took on entry. */
export const temporariesMark = (): number => temporaries.length;

export function freeTemporaries(mark: number): void {
  if (temporaries.length > mark) releaseTemporaries(mark);
}

function releaseTemporaries(mark: number): void {
  do releaseObject(temporaries.pop()!);
  while (temporaries.length > mark);
}

export const isOnlyTemporary = (item: object, mark: number): boolean =>
  temporaries.length === mark + 1 && temporaries[mark] === item;

export function mortalAll<T extends Slot>(slots: T[]): T[] {
  for (let i = 0; i < slots.length; i++) mortal(slots[i]);
  return slots;
}
