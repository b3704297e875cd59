// Variables without a cell, while counting. The value's count belongs to a place on the save stack.
import type { Code } from "../core/code";
import { saves } from "../core/scope";
import type { Site } from "../core/site";
import { isCell } from "../values/scalar";
import type { Slot, Value } from "../values/value";
import { adopt, releaseObject, retainObject } from "./counts";

/** Makes the enclosing block an owner of the value of a variable that never changes. */
export function holdValue(value: Value): Value {
  if (typeof value === "object" && retainObject(value)) saves.push(value);
  return value;
}

/** The same for one that may change. Gives its place. */
export function own(value: Value): number {
  return saves.push(typeof value === "object" && retainObject(value) ? value : undefined) - 1;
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
