// What Storable numbers and shares: variables themselves, as opposed to the references to them.
import type { Code } from "../../core/code";
import { findMethod } from "../../core/methods";
import type { Stash } from "../../core/stash";
import type { Referent } from "../../values/referent";
import { referenceTo, Scalar, ScalarRef } from "../../values/scalar";

export type Thing = Scalar | Referent;

export const thingAt = (reference: Referent): Thing => (reference instanceof ScalarRef ? reference.target : reference);

export const referenceFor = (thing: Thing): Referent => (thing instanceof Scalar ? referenceTo(thing) : thing);

export const classOf = (thing: Thing): Stash | undefined =>
  (thing instanceof Scalar ? thing.reference : thing)?.blessed;

export const hookOf = (stash: Stash, kind: "freeze" | "thaw" | "attach"): Code | undefined =>
  findMethod(stash, `STORABLE_${kind}`);
