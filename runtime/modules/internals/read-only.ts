// The read-only flag of scalars and arrays.
import type { Site } from "../../core/site";
import { PerlArray } from "../../values/array";
import { ArrayMagic } from "../../values/array-magic";
import { dieReadOnly, ReadOnly, type Scalar } from "../../values/scalar";
import type { Value } from "../../values/value";

export const isReadOnly = (cell: Scalar): boolean => cell.findMagic(ReadOnly) !== undefined;

export function setReadOnly(cell: Scalar, on: boolean): void {
  const magic = cell.findMagic(ReadOnly);
  if (on && !magic) cell.addMagic(new ReadOnly());
  else if (!on && magic) cell.removeMagic(magic);
}

/** The array keeps its length. Its elements have flags of their own. */
export class FixedArray extends ArrayMagic {
  readonly elements = new PerlArray();

  size(): number {
    return this.elements.length;
  }

  fetch(index: number): Value {
    return this.elements.fetch(index);
  }

  store(index: number, value: Value, site?: Site): void {
    if (index >= this.size()) dieReadOnly(site);
    this.elements.store(index, value, site);
  }

  resize(_size: number, site?: Site): void {
    dieReadOnly(site);
  }

  override cell(index: number): Scalar | undefined {
    return index < this.size() ? this.elements.cell(index) : undefined;
  }

  override exists(index: number): boolean {
    return this.elements.exists(index);
  }

  override delete(_index: number, site?: Site): Value {
    dieReadOnly(site);
  }

  override release(): void {
    this.elements.releaseContents();
  }
}

function moveElements(from: PerlArray, to: PerlArray): void {
  to.items = from.items;
  to.head = from.head;
  from.items = [];
  from.head = 0;
}

export function setFixed(array: PerlArray, on: boolean): void {
  const { magic } = array;
  if (on && !magic) {
    const fixed = new FixedArray();
    moveElements(array, fixed.elements);
    array.magic = fixed;
  } else if (!on && magic instanceof FixedArray) {
    array.magic = undefined;
    moveElements(magic.elements, array);
  }
}
