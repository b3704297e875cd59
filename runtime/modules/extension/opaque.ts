// Objects whose state is JavaScript's. Perl sees a blessed scalar, as it does for a pointer to a C structure.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { blessInto } from "../../lifetimes/global";
import { addressOf, Referent } from "../../values/referent";
import { newScalar, referenceTo, type ScalarRef } from "../../values/scalar";
import type { Value } from "../../values/value";
import { classStashOf } from "../module";

export class OpaqueClass<State> {
  private readonly states = new WeakMap<Referent, State>();

  constructor(readonly name: string) {}

  /** `invocant` is the class to bless into, or an object of it. */
  create(state: State, invocant: Value = this.name): ScalarRef {
    const object = referenceTo(newScalar());
    object.target.set(addressOf(object));
    blessInto(object, classStashOf(invocant));
    this.states.set(object, state);
    return object;
  }

  find(object: Value): State | undefined {
    return object instanceof Referent ? this.states.get(object) : undefined;
  }

  stateOf(object: Value, site: Site): State {
    return this.find(object) ?? die(site, `Not a reference to a ${this.name} object`);
  }

  /** Gives an object a new state, or makes one of the class. */
  adopt(invocant: Value, state: State): Value {
    if (!(invocant instanceof Referent)) return this.create(state, invocant);
    this.states.set(invocant, state);
    return invocant;
  }
}
