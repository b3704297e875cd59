// Global destruction: the objects still alive when the program ends get their destructors, in the order of blessing.
import type { Code } from "../core/code";
import { currentSite } from "../core/frames";
import { perInterpreter } from "../core/interpreter";
import { findMethod, methodEpoch } from "../core/methods";
import type { Stash } from "../core/stash";
import { writeError } from "../io/messages";
import { Identity, identityOf, type Referent } from "../values/referent";
import { fromChars } from "../values/text";
import { counting } from "./counts";
import { runDestructor } from "./destroy";

/** The objects that await their destructors are linked in a ring, which starts from an identity that has no object. */
const ring = perInterpreter(() => {
  const start = new Identity(0);
  return (start.previous = start.next = start);
});

/** `DESTROY`, or else `AUTOLOAD`, if it has anything to do. */
export function destructorOf(stash: Stash): Code | undefined {
  if (stash.destructorEpoch !== methodEpoch) {
    const destructor = findMethod(stash, "DESTROY") ?? findMethod(stash, "AUTOLOAD");
    stash.destructor = destructor?.info.empty ? undefined : destructor;
    stash.destructorEpoch = methodEpoch;
  }
  return stash.destructor;
}

export function blessInto(object: Referent, stash: Stash): void {
  object.blessed = stash;
  if (destructorOf(stash) !== undefined) enrol(object, stash);
}

function enrol(object: Referent, stash: Stash): void {
  const place = identityOf(object);
  if (place.awaiting !== undefined) return;
  if (!counting) noteUncounted(stash);
  const start = ring();
  place.awaiting = object;
  place.previous = start.previous;
  place.next = start;
  start.previous!.next = place;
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

export function forgetObject({ identity: place }: Referent): void {
  if (place?.awaiting === undefined) return;
  place.previous!.next = place.next;
  place.next!.previous = place.previous;
  place.awaiting = place.previous = place.next = undefined;
}

export function destroyRemaining(): void {
  for (let object = ring().next!.awaiting; object; object = ring().next!.awaiting) {
    forgetObject(object);
    if (object.blessed) runDestructor(object);
    object.blessed = undefined;
  }
}
