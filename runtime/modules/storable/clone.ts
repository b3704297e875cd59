// The short way to `dclone`, for a tree or graph of ordinary arrays and hashes.
import { GlobValue } from "../../core/glob";
import { owned } from "../../lifetimes/counts";
import { blessInto } from "../../lifetimes/global";
import { newArray, PerlArray } from "../../values/array";
import { newHash, PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { newScalar, Scalar } from "../../values/scalar";
import type { Slot, Value } from "../../values/value";
import { hookOf } from "./things";

type Container = PerlArray | PerlHash;

const isOrdinary = (referent: Referent): referent is Container =>
  (referent instanceof PerlArray || referent instanceof PerlHash) &&
  !referent.magic &&
  !(referent.blessed && hookOf(referent.blessed, "freeze"));

/** Undefined if the structure holds anything else, and so must be frozen and thawed. It runs no Perl code. */
export function cloneOrdinary(root: Referent): Referent | undefined {
  const copies = new Map<Container, Container>();
  const cells = new Map<Scalar, Scalar>();
  let ordinary = true;

  function copy(slot: Slot): Slot {
    if (typeof slot !== "object") return slot;
    if (slot instanceof Scalar) {
      if (slot.magic || slot.reference?.blessed) ordinary = false;
      if (!cells.has(slot)) cells.set(slot, newScalar(copy(slot.value) as Value));
      return cells.get(slot);
    }
    if (slot instanceof Referent && isOrdinary(slot)) {
      if (!copies.has(slot)) copies.set(slot, slot instanceof PerlArray ? newArray() : newHash());
      return copies.get(slot);
    }
    if (slot instanceof Referent || slot instanceof GlobValue) ordinary = false;
    return slot;
  }

  const keep = (slot: Slot): Slot => owned(copy(slot));
  const result = copy(root) as Referent;
  // A map's iteration takes in what is added meanwhile, so deep structures need no recursion.
  for (const [from, to] of copies) {
    if (!ordinary) break;
    if (from instanceof PerlArray) (to as PerlArray).items = from.items.slice(from.head).map(keep);
    else if (to instanceof PerlHash) {
      to.shape = from.shape.shared ? from.shape : from.shape.copy();
      to.slots = from.slots.map(keep);
    }
  }
  if (!ordinary) return undefined;
  for (const [from, to] of copies) if (from.blessed) blessInto(to, from.blessed);
  return result;
}
