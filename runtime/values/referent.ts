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
  /** Made when something asks: see `identityOf`. Until then, null says that a weak reference may point here. */
  declare identity: Identity | null | undefined;

  /** What `Scalar::Util::reftype` says. */
  abstract get type(): string;

  /** Lets JavaScript collect what it held when it was freed, even if a weak reference still points to it. */
  forgetContents(): void {}
}

/** What only some referents need, kept apart so that the rest stay small. */
export class Identity {
  /** For an array: where `each` has got to. */
  nextIndex = 0;
  hexAddress: string | undefined = undefined;
  onFree: (() => void)[] | undefined = undefined;
  /** The referent, while it awaits its destructor, and its neighbours among those that do. */
  awaiting: Referent | undefined = undefined;
  previous: Identity | undefined = undefined;
  next: Identity | undefined = undefined;

  constructor(readonly serial: number) {}
}

const ADDRESS_BASE = 0x55d000000000;
const ADDRESS_STEP = 24;
let identitiesGiven = 0;

export const identityOf = (referent: Referent): Identity => (referent.identity ??= new Identity(++identitiesGiven));

export const addressOf = (referent: Referent): number => ADDRESS_BASE + ADDRESS_STEP * identityOf(referent).serial;

/** V8 is slow to write so large a number in hexadecimal, and references are often keys. */
export function hexAddressOf(referent: Referent): string {
  return (identityOf(referent).hexAddress ??= addressOf(referent).toString(16));
}

/**
 * Does at run time what `extends` would. The classes that programs make by the million use this and `implements`,
 * because V8 builds an object several times faster when its constructor has no `super` to call.
 */
export function inherit(derived: { prototype: object }, base: { prototype: object }): void {
  Object.setPrototypeOf(derived.prototype, base.prototype);
}
