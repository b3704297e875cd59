// Variables while counting. The count of one, or of its value if it has no cell, belongs to a place on the save stack.
import type { Code } from "../core/code";
import { saves } from "../core/scope";
import type { Site } from "../core/site";
import { PerlArray } from "../values/array";
import { PerlHash } from "../values/hash";
import { isCell, Scalar } from "../values/scalar";
import type { Slot, Value } from "../values/value";
import { adopt, releaseObject, retainObject } from "./counts";

/** A new variable that the enclosing block owns. */
export function heldScalar(value?: Value): Scalar {
  const cell = new Scalar(value);
  cell.count = 1;
  saves.push(cell);
  return cell;
}

export function heldArray(values?: Value[]): PerlArray {
  const array = new PerlArray(values);
  array.count = 1;
  saves.push(array);
  return array;
}

/** Makes the enclosing block an owner of the value of a variable that never changes. */
export function holdValue(value: Value): Value {
  if (typeof value === "object" && retainObject(value)) saves.push(value);
  return value;
}

/** The same for one that may change. Gives its place. */
export function own(value: Value): number {
  const place = saves.length;
  saves[place] = typeof value === "object" && retainObject(value) ? value : undefined;
  return place;
}

/** Gives the value, for the variable that held `old` to take. */
export function reown(value: Value, old: Value, place: number): Value {
  if (typeof value === "object" || typeof old === "object") replace(value, place);
  return value;
}

function replace(value: Value, place: number): void {
  const old = saves[place];
  saves[place] = typeof value === "object" && retainObject(value) ? value : undefined;
  if (old !== undefined) releaseObject(old as object);
}

/** What springs into being in such a variable while it is undefined. */
export const ownedArray = (place: number): Value => reown(new PerlArray(), undefined, place);
export const ownedHash = (place: number): Value => reown(new PerlHash(), undefined, place);

/** `assignSlot` for such a variable. */
export function reownSlot(value: Value, slot: Slot, place: number, site: Site): Slot {
  if (!isCell(slot)) return reown(value, slot, place);
  slot.set(value, site);
  return slot;
}

/** `slotFor` for such a variable. */
export function ownedSlotFor(callee: Code, slot: Slot, place: number): Slot {
  return callee.copiesArguments === true ? slot : ownedCell(slot, place);
}

const ownedCell = (slot: Slot, place: number): Slot => (isCell(slot) ? slot : (saves[place] = adopt(slot)));
