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
  /** Made when something asks: see `identityOf`. */
  declare identity: Identity | undefined;

  /** What `Scalar::Util::reftype` says. */
  abstract get type(): string;
}

/** What only some referents need, kept apart so that the rest stay small. */
export class Identity {
  /** The first of the weak references to it, which are linked in a list. */
  watchers: Watcher | undefined = undefined;
  /** The referent, while it awaits its destructor, and its neighbours among those that do. */
  awaiting: Referent | undefined = undefined;
  previous: Identity | undefined = undefined;
  next: Identity | undefined = undefined;

  constructor(readonly serial: number) {}
}

export interface Watcher {
  /** The referent is being freed. This must take the watcher off the list. */
  notify(): void;
  previousWatcher: Watcher | undefined;
  nextWatcher: Watcher | undefined;
}

const ADDRESS_BASE = 0x55d000000000;
const ADDRESS_STEP = 24;
let identitiesGiven = 0;

export const identityOf = (referent: Referent): Identity => (referent.identity ??= new Identity(++identitiesGiven));

export const addressOf = (referent: Referent): number => ADDRESS_BASE + ADDRESS_STEP * identityOf(referent).serial;
