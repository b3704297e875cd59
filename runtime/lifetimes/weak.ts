// Weak references: cells that point to a referent without counting.
import type { Site } from "../core/site";
import { Magic } from "../values/magic";
import { type Identity, identityOf, Referent, type Watcher } from "../values/referent";
import type { Scalar } from "../values/scalar";
import type { Value } from "../values/value";
import { counting, release, retain } from "./counts";

function link(identity: Identity, watcher: Watcher): void {
  watcher.nextWatcher = identity.watchers;
  if (identity.watchers) identity.watchers.previousWatcher = watcher;
  identity.watchers = watcher;
}

function unlink(identity: Identity, { previousWatcher, nextWatcher }: Watcher): void {
  if (previousWatcher) previousWatcher.nextWatcher = nextWatcher;
  else identity.watchers = nextWatcher;
  if (nextWatcher) nextWatcher.previousWatcher = previousWatcher;
}

class Weak extends Magic implements Watcher {
  previousWatcher: Watcher | undefined = undefined;
  nextWatcher: Watcher | undefined = undefined;

  constructor(
    private readonly cell: Scalar,
    private readonly target: Identity,
  ) {
    super();
    link(target, this);
  }

  override set(cell: Scalar, value: Value, site?: Site): void {
    this.notify();
    cell.set(value, site);
  }

  override release(): void {
    this.notify();
  }

  notify(): void {
    unlink(this.target, this);
    this.cell.removeMagic(this);
    this.cell.value = undefined;
  }
}

export const isWeak = (cell: Scalar): boolean => cell.findMagic(Weak) !== undefined;

/** The cell must hold a reference. */
export function weaken(cell: Scalar): void {
  const target = cell.value;
  if (!(target instanceof Referent) || isWeak(cell)) return;
  cell.addMagic(new Weak(cell, identityOf(target)));
  release(target);
}

export function unweaken(cell: Scalar): void {
  const target = cell.value;
  const weak = cell.findMagic(Weak);
  if (!weak) return;
  weak.notify();
  cell.value = target;
  if (counting) retain(target);
}

/** Runs `action` when the target is freed. */
export function whenFreed(target: Referent, action: () => void): void {
  const identity = identityOf(target);
  const notify = (): void => {
    unlink(identity, watcher);
    action();
  };
  const watcher: Watcher = { previousWatcher: undefined, nextWatcher: undefined, notify };
  link(identity, watcher);
}

export function clearWeakReferences(identity: Identity): void {
  while (identity.watchers) identity.watchers.notify();
}
