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
import { freeTemporaries, release } from "./counts";
import { forgetObject, destructorOf } from "./global";
import { clearWeakReferences } from "./weak";

/** The count of something freed, so high that no later release can free it again. */
const FREED = 1 << 29;
/** Deeper than this, contents wait in a queue, so that a long chain needs no long stack. */
const MAX_NESTING = 200;
let nesting = 0;
const waiting: Counted[] = [];

export const isFreed = (item: Counted): boolean => item.count > FREED / 2;

export function freeScalar(cell: Scalar): void {
  if (cell.reference !== undefined || cell.magic !== undefined) return free(cell);
  cell.count = FREED;
  release(cell.value);
}

/** The same as `free`, apart so that V8 can specialise it for the commonest referents. */
export function freeContainer(container: PerlArray | PerlHash): void {
  if (container.blessed !== undefined && survivesDestructor(container, container)) return;
  container.count = FREED;
  if (container.identity !== undefined) clearWeakReferences(container.identity);
  if (!mayNest(container)) return;
  container.releaseContents();
  unnest();
}

export function free(item: Counted): void {
  const referent = item instanceof Scalar ? item.reference : item instanceof Referent ? item : undefined;
  if (referent?.blessed && survivesDestructor(item, referent)) return;
  item.count = FREED;
  if (referent?.identity) clearWeakReferences(referent.identity);
  if (!mayNest(item)) return;
  item.releaseContents();
  unnest();
}

function mayNest(item: Counted): boolean {
  if (nesting < MAX_NESTING) return ++nesting > 0;
  waiting.push(item);
  return false;
}

function unnest(): void {
  if (nesting === 1) while (waiting.length > 0) waiting.pop()!.releaseContents();
  nesting--;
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
