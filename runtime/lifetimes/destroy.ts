// What happens when a count reaches zero.
import { prepareAutoload } from "../core/calls";
import { currentSite, setTop } from "../core/frames";
import { perl } from "../core/interpreter";
import { enterProtected, recover } from "../core/try";
import { warnIf } from "../core/warnings";
import type { Stash } from "../core/stash";
import type { PerlArray } from "../values/array";
import type { PerlHash } from "../values/hash";
import { toChars } from "../values/convert";
import { type Counted, Referent } from "../values/referent";
import { Scalar } from "../values/scalar";
import { VOID } from "../values/value";
import { freeTemporaries, release, releaseAll } from "./counts";
import { forgetObject, destructorOf } from "./global";
import { isOnlyWeak } from "./weak";

/** The count of something freed, so high that no later release can free it again. */
const FREED = 1 << 29;
/** Deeper than this, contents wait in a queue, so that a long chain needs no long stack. */
const MAX_NESTING = 200;
let nesting = 0;
const waiting: Counted[] = [];

export const isFreed = (item: Counted): boolean => item.count > FREED / 2;

export function freeScalar(cell: Scalar): void {
  if (cell.reference !== undefined || (cell.magic !== undefined && !isOnlyWeak(cell))) return free(cell);
  cell.count = FREED;
  if (cell.magic === undefined) release(cell.value);
  else cell.value = undefined;
}

// Ordinary hashes and arrays have functions of their own, so that V8 sees a single class in each.
export function freeHash(hash: PerlHash): void {
  if (hash.blessed !== undefined && survivesDestructor(hash, hash)) return;
  if (hash.magic !== undefined || hash.identity?.onFree !== undefined) return dispose(hash, hash);
  hash.count = FREED;
  if (!mayNest(hash)) return;
  releaseAll(hash.slots, 0);
  if (hash.identity !== undefined) hash.forgetContents();
  unnest();
}

export function freeArray(array: PerlArray): void {
  if (array.blessed !== undefined || array.identity !== undefined || array.magic !== undefined) return free(array);
  array.count = FREED;
  if (array.items.length === 0 || !mayNest(array)) return;
  releaseAll(array.items, array.head);
  unnest();
}

export function free(item: Counted): void {
  const referent = item instanceof Scalar ? item.reference : item instanceof Referent ? item : undefined;
  if (!referent?.blessed || !survivesDestructor(item, referent)) dispose(item, referent);
}

function dispose(item: Counted, referent: Referent | undefined): void {
  item.count = FREED;
  referent?.identity?.onFree?.forEach((action) => action());
  if (!mayNest(item)) return;
  item.releaseContents();
  if (referent?.identity !== undefined) referent.forgetContents();
  unnest();
}

function mayNest(item: Counted): boolean {
  if (nesting < MAX_NESTING) return ++nesting > 0;
  waiting.push(item);
  return false;
}

function unnest(): void {
  if (nesting === 1 && waiting.length > 0) releaseWaiting();
  nesting--;
}

function releaseWaiting(): void {
  while (waiting.length > 0) waiting.pop()!.releaseContents();
}

/** A destructor may bless the object into another class, whose destructor then runs too. */
function survivesDestructor(item: Counted, object: Referent): boolean {
  let stash: Stash | undefined;
  item.count++;
  while (object.blessed !== stash && object.blessed && destructorOf((stash = object.blessed))) runDestructor(object);
  if (--item.count > 0) return true;
  forgetObject(object);
  return false;
}

export function runDestructor(object: Referent): void {
  const stash = object.blessed!;
  const destructor = destructorOf(stash);
  if (!destructor?.defined) return;
  if (destructor.info.name === "AUTOLOAD") prepareAutoload(destructor, `${stash.name}::DESTROY`);
  const site = currentSite();
  // What a destructor frees cannot wait in the queue, and if it calls `exit` no count of depth is left behind.
  const outer = nesting;
  const point = enterProtected(site, VOID);
  nesting = 0;
  try {
    destructor.call(site, VOID, 1, object);
    setTop(point.frame);
  } catch (thrown) {
    const failure = recover(point, thrown);
    if (perl.phase !== "START") warnIf(failure.site, "misc", `\t(in cleanup) ${toChars(failure.value)}`);
  }
  freeTemporaries(point.temporaries);
  nesting = outer;
}
