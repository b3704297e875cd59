// Calls that cross between the two languages, and the exceptions that cross back.
import { dieWith } from "../builtins/exceptions";
import { ControlTransfer, Exit, PerlException } from "../core/errors";
import { activate, type Interpreter } from "../core/interpreter";
import type { Site } from "../core/site";
import { type Checkpoint, checkpoint, recover, rollBack } from "../core/try";
import { ioState } from "../io/state";
import { Referent } from "../values/referent";
import { foreignOf } from "./foreign";
import { callersOf, type Entry, exitError, perlError, PerlError, perlFrames } from "./perl-error";
import { toPerl } from "./to-perl";

/** Where Perl code is called from when JavaScript calls it. */
export const FROM_JAVASCRIPT: Site = { hints: { file: "(JavaScript)", package: "main", bits: 0 }, line: 0 };

/** What JavaScript threw, for the Perl exceptions that began there. Uncaught, they come out as they went in. */
const originals = /* @__PURE__ */ new WeakMap<PerlException, unknown>();

/** So that `print` and `console.log` appear in the order in which they ran. */
function flushOutput(): void {
  ioState().standardOutput.slots.io?.stream?.flush();
}

/** Runs Perl for JavaScript. `body` must convert its result, since temporaries end with it. */
export function inPerl<T>(interpreter: Interpreter, body: () => T, entry: Entry = inPerl): T {
  const previous = activate(interpreter);
  const point = checkpoint();
  try {
    const result = body();
    rollBack(point);
    return result;
  } catch (thrown) {
    throw forJavaScript(thrown, point, entry);
  } finally {
    try {
      flushOutput();
    } finally {
      if (previous) activate(previous);
    }
  }
}

/** Unwinds to the checkpoint, and returns what JavaScript is to catch. */
function forJavaScript(thrown: unknown, point: Checkpoint, entry: Entry): unknown {
  // A `last` in a callback is on its way to a Perl loop further out.
  if (thrown instanceof ControlTransfer && !(thrown instanceof Exit)) return thrown;
  try {
    const site = thrown instanceof PerlException ? thrown.site : undefined;
    const frames = [...perlFrames(site, point.frame), ...callersOf(entry)];
    const error = thrown instanceof Exit ? exitError(thrown.status, frames) : errorOf(recover(point, thrown), frames);
    rollBack(point);
    return error;
  } catch (another) {
    // Destructors and overloading run Perl too, and the later failure wins.
    return forJavaScript(another, point, entry);
  }
}

function errorOf(failure: PerlException, frames: string[]): unknown {
  if (originals.has(failure)) return originals.get(failure);
  const foreign = foreignOf(failure.value);
  return foreign?.thrownAt ? foreign.target : perlError(failure, frames);
}

/** Runs JavaScript for Perl, where whatever it throws becomes a Perl exception. */
export function inJavaScript<T>(site: Site, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    throw forPerl(thrown, site);
  }
}

/** The same for code that may print. */
export function callJavaScript<T>(site: Site, body: () => T): T {
  flushOutput();
  return inJavaScript(site, body);
}

function forPerl(thrown: unknown, site: Site): unknown {
  if (thrown instanceof PerlException || thrown instanceof ControlTransfer) return thrown;
  if (thrown instanceof PerlError && thrown.status !== undefined) return new Exit(thrown.status);
  const value = toPerl(thrown instanceof PerlError ? thrown.value : thrown, site);
  const foreign = foreignOf(value);
  if (foreign) foreign.thrownAt ??= site;
  try {
    dieWith(site, [value instanceof Referent || value ? value : String(thrown)]);
  } catch (failure) {
    // `$SIG{__DIE__}` may have put another exception in its place.
    const isSame = failure instanceof PerlException && failure.site === site;
    if (isSame) originals.set(failure, thrown);
    return failure;
  }
}
