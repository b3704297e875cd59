// Global destruction: the objects still alive when the program ends get their destructors, in the order of blessing.
import { currentSite } from "../core/frames";
import { perInterpreter } from "../core/interpreter";
import { findMethod, methodEpoch } from "../core/methods";
import type { Stash } from "../core/stash";
import { identityOf, type Referent } from "../values/referent";
import { writeError } from "../io/standard";
import { fromChars } from "../values/text";
import { counting } from "./counts";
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
  if (!counting) noteUncounted(stash);
  const start = ring();
  const place = (identityOf(object).awaiting = new Awaiting(object));
  place.previous = start.previous;
  place.next = start;
  start.previous.next = place;
  start.previous = place;
}

const notice = perInterpreter(() => ({ given: false }));

function noteUncounted(stash: Stash): void {
  const destructor = notice().given ? undefined : findMethod(stash, "DESTROY");
  if (!destructor || destructor.info.native) return;
  notice().given = true;
  const advice = "Build with --lifetimes exact, or run nperl with PERL2JS_LIFETIMES=exact.";
  writeError(
    currentSite(),
    fromChars(
      `${destructor.fullName} will run only at the end of the program, since references are not being counted. ${advice}\n`,
    ),
  );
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
