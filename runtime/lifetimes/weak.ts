// Weak references: cells that point to a referent without counting.
import type { Site } from "../core/site";
import { Magic } from "../values/magic";
import { addressOf, Referent } from "../values/referent";
import type { Scalar } from "../values/scalar";
import type { Value } from "../values/value";
import { counting, release, retain } from "./counts";

const watchers = new WeakMap<Referent, Set<Scalar>>();
const farewells = new WeakMap<Referent, (() => void)[]>();

class Weak extends Magic {
  override set(cell: Scalar, value: Value, site?: Site): void {
    this.release(cell);
    cell.set(value, site);
  }

  override release(cell: Scalar): void {
    watchers.get(cell.value as Referent)?.delete(cell);
    cell.removeMagic(this);
    cell.value = undefined;
  }
}

export const isWeak = (cell: Scalar): boolean => cell.findMagic(Weak) !== undefined;

/** The cell must hold a reference. */
export function weaken(cell: Scalar): void {
  const target = cell.value;
  if (!(target instanceof Referent) || isWeak(cell)) return;
  // Having an address is what tells `free` to look for watchers.
  addressOf(target);
  cell.addMagic(new Weak());
  watchers.set(target, (watchers.get(target) ?? new Set<Scalar>()).add(cell));
  release(target);
}

export function unweaken(cell: Scalar): void {
  const target = cell.value;
  const weak = cell.findMagic(Weak);
  if (!weak) return;
  weak.release(cell);
  cell.value = target;
  if (counting) retain(target);
}

/** Runs `action` when the target is freed. */
export function whenFreed(target: Referent, action: () => void): void {
  addressOf(target);
  farewells.set(target, [...(farewells.get(target) ?? []), action]);
}

export function clearWeakReferences(target: Referent): void {
  for (const action of farewells.get(target) ?? []) action();
  for (const cell of watchers.get(target) ?? []) cell.findMagic(Weak)?.release(cell);
}
