// The base classes. This file imports no code, so that it loads before every subclass whatever the import cycles.
import type { Stash } from "../core/stash";

/**
 * Something with a reference count, which is kept only while lifetimes are exact. Subclasses set the fields
 * themselves: a shared constructor would see every class, and V8 would stop optimising its stores.
 */
export abstract class Counted {
  declare count: number;

  /** Lets go of all that it holds. Called once, after its destructor. */
  abstract releaseContents(): void;
}

/** What a reference points to. It also stands for the reference: `\@a` is the `PerlArray` itself. */
export abstract class Referent extends Counted {
  declare blessed: Stash | undefined;
  /** Zero until something asks: see `addressOf`. */
  declare address: number;

  /** What `Scalar::Util::reftype` says. */
  abstract get type(): string;
}

const ADDRESS_BASE = 0x55d000000000;
const ADDRESS_STEP = 24;
let addressesGiven = 0;

export function addressOf(referent: Referent): number {
  // The field holds a small serial number, which V8 stores unboxed.
  return ADDRESS_BASE + ADDRESS_STEP * (referent.address ||= ++addressesGiven);
}
