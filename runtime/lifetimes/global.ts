// Global destruction: the objects still alive when the program ends get their destructors, in the order of blessing.
import { perInterpreter } from "../core/interpreter";
import { findMethod, methodEpoch } from "../core/methods";
import type { Stash } from "../core/stash";
import { identityOf, type Referent } from "../values/referent";
import { runDestructor } from "./destroy";

/** A place in the ring of objects that await their destructors. The ring starts from one that has no object. */
export class Awaiting {
  previous: Awaiting = this;
  next: Awaiting = this;

  constructor(readonly object?: Referent) {}
}

const ring = perInterpreter(() => new Awaiting());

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
  if (!hasDestructor(stash) || object.identity?.awaiting) return;
  const start = ring();
  const place = (identityOf(object).awaiting = new Awaiting(object));
  place.previous = start.previous;
  place.next = start;
  start.previous.next = place;
  start.previous = place;
}

export function forgetObject({ identity }: Referent): void {
  const place = identity?.awaiting;
  if (!place) return;
  place.previous.next = place.next;
  place.next.previous = place.previous;
  identity.awaiting = undefined;
}

export function destroyRemaining(): void {
  for (let object = ring().next.object; object; object = ring().next.object) {
    forgetObject(object);
    if (object.blessed) runDestructor(object);
    object.blessed = undefined;
  }
}
