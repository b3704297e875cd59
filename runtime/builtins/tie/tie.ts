// The link from a tied variable or handle to its object.
import { findMethod, callMethod } from "../../core/methods";
import { sealed, type Site } from "../../core/site";
import { owned, release } from "../../lifetimes/counts";
import { Referent } from "../../values/referent";
import { Scalar } from "../../values/scalar";
import { type Result, SCALAR, type Slot, type Value, type Want } from "../../values/value";

export class Tie {
  /** What `tied` returns, which can be weakened. */
  readonly cell: Scalar;

  /** `origin` is where it was tied, which stands in for the site of an access that has none. */
  constructor(
    object: Value,
    readonly origin: Site,
  ) {
    this.cell = owned(new Scalar(object));
  }

  get object(): Value {
    return this.cell.get();
  }

  call(method: string, site: Site | undefined, want: Want, args: Slot[] = []): Result {
    return callMethod(this.object, method, sealed(site ?? this.origin), want, args);
  }

  ask(method: string, site: Site | undefined, ...args: Slot[]): Value {
    return this.call(method, site, SCALAR, args) as Value;
  }

  can(method: string): boolean {
    const { object } = this;
    return object instanceof Referent && object.blessed !== undefined && !!findMethod(object.blessed, method);
  }

  release(): void {
    release(this.cell);
  }
}
