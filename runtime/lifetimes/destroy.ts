// What happens when a count reaches zero.
import { callCode } from "../core/calls";
import { currentSite } from "../core/frames";
import { perl } from "../core/interpreter";
import { findMethod } from "../core/methods";
import { attempt } from "../core/try";
import { warnIf } from "../core/warnings";
import { toChars } from "../values/convert";
import { type Counted, Referent } from "../values/referent";
import { Scalar } from "../values/scalar";
import { VOID } from "../values/value";
import { freeTemporaries, temporariesMark } from "./counts";
import { forgetObject } from "./global";
import { clearWeakReferences } from "./weak";

/** The count of something freed, so high that no later release can free it again. */
const FREED = 1 << 29;
/** Deeper than this, contents wait in a queue, so that a long chain needs no long stack. */
const MAX_NESTING = 200;
let nesting = 0;
const waiting: Counted[] = [];

export const isFreed = (item: Counted): boolean => item.count > FREED / 2;

export function free(item: Counted): void {
  const referent = item instanceof Scalar ? item.reference : item instanceof Referent ? item : undefined;
  if (referent?.blessed) {
    item.count++;
    runDestructor(referent);
    if (--item.count > 0) return;
    forgetObject(referent);
  }
  item.count = FREED;
  if (referent?.address) clearWeakReferences(referent);
  if (nesting >= MAX_NESTING) return void waiting.push(item);
  nesting++;
  try {
    item.releaseContents();
    if (nesting === 1) while (waiting.length > 0) waiting.pop()!.releaseContents();
  } finally {
    nesting--;
  }
}

export function runDestructor(object: Referent): void {
  const site = currentSite();
  const destructor = findMethod(object.blessed!, "DESTROY");
  if (!destructor?.defined) return;
  const mark = temporariesMark();
  const failure = attempt(site, () => callCode(destructor, site, VOID, [object]));
  freeTemporaries(mark);
  if (failure && perl.phase !== "START") warnIf(failure.site, "misc", `\t(in cleanup) ${toChars(failure.value)}`);
}
