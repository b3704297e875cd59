// Weak references: cells that point to a referent without counting. Each finds out when read that its target has gone.
import type { Site } from "../core/site";
import { Magic } from "../values/magic";
import { identityOf, Referent } from "../values/referent";
import type { Scalar } from "../values/scalar";
import type { Value } from "../values/value";
import { counted, counting, release, retain } from "./counts";
import { isFreed } from "./destroy";

/** It is always the last of a cell's magic, so one serves for all. */
class Weak extends Magic {
  override get(cell: Scalar): Value {
    if (isFreed(counted(cell.value as Referent))) this.release(cell);
    return cell.value;
  }

  override set(cell: Scalar, value: Value, site?: Site): void {
    this.release(cell);
    super.set(cell, value, site);
  }

  override release(cell: Scalar): void {
    cell.removeMagic(this);
    cell.value = undefined;
  }
}

const WEAK = /* @__PURE__ */ new Weak();

export const isOnlyWeak = (cell: Scalar): boolean => cell.magic === WEAK;

export const isWeak = (cell: Scalar): boolean =>
  cell.magic !== undefined && cell.findMagic(Weak) !== undefined && WEAK.get(cell) !== undefined;

/** The cell must hold a reference. */
export function weaken(cell: Scalar): void {
  const target = cell.value;
  if (!(target instanceof Referent) || cell.findMagic(Weak)) return;
  let last = cell.magic;
  while (last?.next) last = last.next;
  if (last) last.next = WEAK;
  else cell.magic = WEAK;
  target.identity ??= null;
  release(target);
}

export function unweaken(cell: Scalar): void {
  if (!isWeak(cell)) return;
  cell.removeMagic(WEAK);
  if (counting) retain(cell.value);
}

/** Runs `action` when the target is freed. */
export function whenFreed(target: Referent, action: () => void): void {
  (identityOf(target).onFree ??= []).unshift(action);
}
