// Questions about references, which Scalar::Util and `builtin` both answer.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { isWeak, unweaken, weaken } from "../../lifetimes/weak";
import { addressOf, Referent } from "../../values/referent";
import { dieReadOnly, Scalar, valueOf } from "../../values/scalar";
import { fromChars } from "../../values/text";
import type { Slot, Value } from "../../values/value";
import { isReadOnly } from "../internals/read-only";

export const blessed = (value: Value): Value =>
  value instanceof Referent && value.blessed !== undefined ? fromChars(value.blessed.name) : undefined;

export const reftype = (value: Value): Value => (value instanceof Referent ? value.type : undefined);

export const refaddr = (value: Value): Value => (value instanceof Referent ? addressOf(value) : undefined);

/** The variable behind an argument, which may be a stand-in for an element. */
const variableOf = (slot: Slot): Scalar | undefined =>
  slot instanceof Scalar ? (slot.magic?.resolve(slot) ?? slot) : undefined;

export const isWeakSlot = (slot: Slot): boolean =>
  valueOf(slot) instanceof Referent && slot instanceof Scalar && isWeak(slot);

export function setWeak(slot: Slot, weak: boolean, site: Site): undefined {
  const value = valueOf(slot);
  if (value === undefined) return;
  if (!(value instanceof Referent)) die(site, `Can't ${weak ? "weaken" : "unweaken"} a nonreference`);
  const cell = variableOf(slot);
  if (!cell) return;
  if (isWeak(cell) === weak) warnIf(site, "misc", weak ? "Reference is already weak" : "Reference is not weak");
  else if (isReadOnly(cell)) dieReadOnly(site);
  else if (weak) weaken(cell);
  else unweaken(cell);
}
