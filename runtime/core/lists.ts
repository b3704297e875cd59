// Lists, slices, and stepping through a container with `each`.
import { adoptTemporary, counting, isTemporary, mortalAll } from "../lifetimes/counts";
import { mortal } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { toInteger } from "../values/convert";
import { PerlHash } from "../values/hash";
import { identityOf } from "../values/referent";
import { cellOf, newScalar, ReadOnly, referenceTo, Scalar } from "../values/scalar";
import { LIST, nothing, type Result, type Slot, type Value, type Want } from "../values/value";
import { die } from "./errors";
import { deleteLocalElement, deleteLocalEntry, localElement, localEntry } from "./local";
import type { Site } from "./site";

type Container = PerlArray | PerlHash;

/** A temporary value becomes its cell, so that overwriting the cell frees the value as in perl. */
export function cellsOf(slots: Slot[]): Scalar[] {
  const cells = new Array<Scalar>(slots.length);
  for (let i = slots.length - 1, depth = 0; i >= 0; i--) {
    const slot = slots[i];
    if (slot instanceof Scalar) cells[i] = slot;
    else if (counting && isTemporary(slot, depth)) cells[i] = adoptTemporary(depth++);
    else cells[i] = new Scalar(slot);
  }
  return counting ? mortalAll(cells) : cells;
}

export const referencesTo = (slots: Slot[]): Value[] => slots.map(referenceTo);

/** Splices in the items that are lists. No Perl value is a JavaScript array. */
export function flatten(items: (Slot | Slot[])[]): Slot[] {
  for (let i = 0; i < items.length; i++) if (Array.isArray(items[i])) return flattenLists(items);
  return items as Slot[];
}

function flattenLists(items: (Slot | Slot[])[]): Slot[] {
  let size = 0;
  for (let i = 0; i < items.length; i++) size += Array.isArray(items[i]) ? (items[i] as Slot[]).length : 1;
  const list = new Array<Slot>(size);
  let at = 0;
  for (let next = 0; next < items.length; next++) {
    const item = items[next];
    if (!Array.isArray(item)) list[at++] = item;
    else for (let i = 0; i < item.length; i++) list[at++] = item[i];
  }
  return list;
}

export function appendAll(list: Slot[], more: Slot[]): void {
  for (let i = 0; i < more.length; i++) list[list.length] = more[i];
}

export function appendResult(list: Slot[], result: Result): void {
  if (Array.isArray(result)) appendAll(list, result);
  else list[list.length] = result;
}

export function slice(keys: Value[], container: Container, site: Site): Value[] {
  if (container instanceof PerlArray) return keys.map((key) => container.fetch(toInteger(key, site), site));
  return keys.map((key) => container.fetch(key, site));
}

const pairUp = (keys: Value[], values: Value[]): Value[] => keys.flatMap((key, i) => [key, values[i]]);

export const slicePairs = (keys: Value[], container: Container, site: Site): Value[] =>
  pairUp(keys, slice(keys, container, site));

export function sliceCells(keys: Value[], container: Container, site: Site): Scalar[] {
  return keys.map((key) =>
    container instanceof PerlArray ? container.cell(toInteger(key, site), site) : container.cell(key, site),
  );
}

export function slicePairCells(keys: Value[], container: Container, site: Site): Scalar[] {
  return sliceCells(keys, container, site).flatMap((cell, i) => [cellOf(keys[i]), cell]);
}

export function localSlice(keys: Value[], container: Container, site: Site): Scalar[] {
  return keys.map((key) =>
    container instanceof PerlArray
      ? localElement(container, toInteger(key, site), site)
      : localEntry(container, key, site),
  );
}

export function deleteSlice(
  keys: Value[],
  container: Container,
  site: Site,
  how: "values" | "pairs" | "local",
): Value[] {
  const values = keys.map((key) => {
    if (!(container instanceof PerlArray))
      return how === "local" ? deleteLocalEntry(container, key, site) : container.delete(key, site);
    const index = toInteger(key, site);
    return how === "local" ? deleteLocalElement(container, index, site) : container.delete(index, site);
  });
  return how === "pairs" ? pairUp(keys, values) : values;
}

/** Like `storeCells`, this takes what it stores off the front of `values`. */
export function storeSlice(keys: Value[], container: Container, site: Site, values: Value[]): void {
  for (let i = 0; i < keys.length; i++) {
    const value = i < values.length ? values[i] : undefined;
    if (container instanceof PerlArray) container.store(toInteger(keys[i], site), value, site);
    else container.store(keys[i], value, site);
  }
  dropFirst(values, keys.length);
}

export function storeCells(targets: Slot[], values: Value[], site: Site): void {
  for (const [i, target] of targets.entries()) {
    if (isContainer(target)) target.assign(values.splice(i), site);
    else if (target instanceof Scalar) target.set(values[i], site);
  }
  dropFirst(values, targets.length);
}

/** An lvalue sub that is assigned to gives an array or a hash whole. */
const isContainer = (target: Slot): target is Container => target instanceof PerlArray || target instanceof PerlHash;

export const assignedCells = (targets: Slot[]): Scalar[] =>
  targets.flatMap((target) => (isContainer(target) ? target.cells() : cellOf(target)));

export function assignableResult(result: Slot | Slot[], site: Site): Slot | Slot[] {
  const isReadOnly = (slot: Slot): boolean => slot instanceof Scalar && slot.findMagic(ReadOnly) !== undefined;
  if (Array.isArray(result) ? result.some(isReadOnly) : isReadOnly(result))
    die(site, "Can't return a readonly value from lvalue subroutine");
  return result;
}

/** `shift` and `pop` give the element itself, as `\shift` can tell. */
export function removeCell(array: PerlArray, end: "shift" | "pop", site: Site): Scalar {
  if (array.magic || array.length === 0) return newScalar(array[end](site));
  const cell = mortal(array.cell(end === "shift" ? 0 : -1));
  array[end](site);
  return cell;
}

export function deleteCell(container: Container, key: Value, site: Site): Scalar {
  const [cell] = !container.magic && container.exists(key as number) ? sliceCells([key], container, site) : [];
  mortal(cell);
  const [value] = deleteSlice([key], container, site, "values");
  return cell ?? newScalar(value);
}

function dropFirst(values: Value[], count: number): void {
  if (count >= values.length) values.length = 0;
  else values.splice(0, count);
}

/** A slice of an empty list is empty. */
export function listSlice(indices: Value[], list: Slot[], site: Site): Slot[] {
  return list.length === 0 ? [] : indices.map((index) => list.at(toInteger(index, site)));
}

export function listItem(want: Want, list: Value[], index: number): Result {
  return list.length === 0 ? nothing(want) : list.at(index);
}

export const arrayKeys = (array: PerlArray): Value[] => Array.from({ length: array.countKeys() }, (_, index) => index);

export function arrayValues(array: PerlArray): Value[] {
  array.restart();
  return array.values();
}

export function each(container: Container, want: Want, site: Site): Result {
  if (container instanceof PerlArray) {
    const index = identityOf(container).nextIndex++;
    if (index < container.length) return want === LIST ? [index, container.fetch(index, site)] : index;
    container.restart();
    return nothing(want);
  }
  const key = container.nextKey(site);
  return key === undefined ? nothing(want) : want === LIST ? [key, container.fetch(key, site)] : key;
}

/** Removes the first of an array of cells, which is left without that owner until the loop's variable takes it. */
export function takeCell(queue: PerlArray): Scalar {
  if (queue.length === 0) return new Scalar();
  const cell = queue.items[queue.head++] as Scalar;
  cell.count--;
  return cell;
}
