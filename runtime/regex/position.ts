// `pos`: where the last `m//g` left off. It is magic on the variable, which any assignment removes.
import { Hint } from "../core/hints";
import { onScopeExit } from "../core/scope";
import type { Site } from "../core/site";
import { internalBytes } from "../text/utf8";
import { stringify, toChars, toInteger } from "../values/convert";
import { Magic } from "../values/magic";
import { Deferred, Lvalue, newScalar, type Scalar } from "../values/scalar";
import type { PerlString, Value } from "../values/value";

export class Position extends Magic {
  /** In UTF-16 units. */
  offset = 0;
  /** The last match was empty, so the next may not be empty at the same place. */
  afterEmpty = false;

  move(offset: number, afterEmpty: boolean): void {
    this.offset = offset;
    this.afterEmpty = afterEmpty;
  }

  override set(cell: Scalar, value: Value, site?: Site): void {
    super.set(cell, value, site);
    cell.removeMagic(this);
  }
}

export function findPosition(cell: Scalar): Position | undefined {
  const { magic } = cell;
  if (magic === undefined || magic instanceof Position) return magic;
  // Resolving an element that does not exist would create it.
  if (magic instanceof Deferred && cell.get() === undefined) return undefined;
  return magic.resolve(cell).findMagic(Position);
}

export function setOffset(variable: Scalar, offset: number, afterEmpty: boolean): void {
  let position = findPosition(variable);
  if (!position) (variable.magic?.resolve(variable) ?? variable).addMagic((position = new Position()));
  position.move(offset, afterEmpty);
}

export function clearPosition(cell: Scalar): void {
  const position = findPosition(cell);
  if (position) cell.magic!.resolve(cell).removeMagic(position);
}

/** Restores the position when the scope ends. */
export function savePosition(cell: Scalar): void {
  const { offset = -1, afterEmpty = false } = findPosition(cell) ?? {};
  onScopeExit({ undo: () => (offset < 0 ? clearPosition(cell) : setOffset(cell, offset, afterEmpty)) });
}

/** A value as the string that patterns see. */
export function subjectOf(site: Site, value: Value, operand = 0): PerlString {
  if (typeof value === "string") return value;
  const subject = stringify(value, site, operand);
  return site.hints.bits & Hint.bytes ? internalBytes(subject) : subject;
}

export function positionOf(site: Site, cell: Scalar): number | undefined {
  const offset = findPosition(cell)?.offset;
  if (offset === undefined) return undefined;
  const subject = subjectOf(site, cell.get() ?? "");
  return typeof subject === "string" ? offset : subject.indexAt(offset);
}

export function setPosition(site: Site, cell: Scalar, value: Value): Value {
  if (value === undefined) clearPosition(cell);
  else {
    const subject = subjectOf(site, cell.get() ?? "");
    const wanted = toInteger(value, site);
    const index = Math.max(0, Math.min(subject.length, wanted < 0 ? wanted + subject.length : wanted));
    setOffset(cell, typeof subject === "string" ? index : subject.offsetOf(index), false);
  }
  return value;
}

export function positionCell(site: Site, cell: Scalar): Scalar {
  const accessor = new Lvalue(
    () => positionOf(site, cell),
    (value) => setPosition(site, cell, value),
  );
  return newScalar(undefined, accessor);
}

/** As in perl, it does nothing but tell whether the string has any length. */
export const study = (site: Site, value: Value): boolean => toChars(value, site) !== "";
