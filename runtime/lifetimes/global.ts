// Global destruction: the objects still alive when the program ends get their destructors, in the order of blessing.
import { perInterpreter } from "../core/interpreter";
import { findMethod, methodEpoch } from "../core/methods";
import type { Stash } from "../core/stash";
import type { Referent } from "../values/referent";
import { runDestructor } from "./destroy";

const awaitingDestructor = perInterpreter(() => new Set<Referent>());

export function hasDestructor(stash: Stash): boolean {
  if (stash.destructorEpoch !== methodEpoch) {
    const destructor = findMethod(stash, "DESTROY") ?? findMethod(stash, "AUTOLOAD");
    stash.hasDestructor = destructor !== undefined && !destructor.info.empty;
    stash.destructorEpoch = methodEpoch;
  }
  return stash.hasDestructor;
}

export function blessInto(object: Referent, stash: Stash): void {
  object.blessed = stash;
  if (hasDestructor(stash)) awaitingDestructor().add(object);
}

export function forgetObject(object: Referent): void {
  awaitingDestructor().delete(object);
}

export function destroyRemaining(): void {
  for (const object of awaitingDestructor()) {
    forgetObject(object);
    if (object.blessed) runDestructor(object);
    object.blessed = undefined;
  }
}
