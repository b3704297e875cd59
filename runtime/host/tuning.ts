// V8's flags, which suit a program by its size.
import { nodeModule } from "./node";

/** In bytes of Perl. */
export const SMALL_PROGRAM = 40_000;

/** How much bytecode a function runs before V8 thinks of optimising it. */
const USUAL_WAIT = 67_584;
const LONG_WAIT = 400_000;

const flags = (cumulative: number, absolute: number, patience: number): string =>
  `--max-inlined-bytecode-size-cumulative=${cumulative} --max-inlined-bytecode-size-absolute=${absolute} ` +
  `--interrupt-budget=${patience}`;

/** Each Perl operator is a small helper, so a hot loop needs more inlined into it than V8 allows by default. */
export const SMALL_FLAGS = flags(4000, 9000, USUAL_WAIT);

/** A large program has many subs that are only warm, and optimising those costs more than it saves. */
export const LARGE_FLAGS = `--interrupt-budget=${LONG_WAIT}`;

/** Helpers that every value passes through meet more than the four classes for which V8 keeps a quick test. */
export const COMMON_FLAGS = "--max-valid-polymorphic-map-count=12";

let isSmall = false;

/** The flags that the process started with must be back before a code cache is saved. */
export function tuneForSmall(on: boolean): void {
  if (on === isSmall) return;
  // Only the launcher passes flags, and `node bin/nperl.js` goes without.
  const patience = process.execArgv.includes(LARGE_FLAGS) ? LONG_WAIT : USUAL_WAIT;
  nodeModule("v8").setFlagsFromString(on ? SMALL_FLAGS : flags(920, 4600, patience));
  isSmall = on;
}

/** For loading a code cache, which V8 ties to its flags. */
export function withInitialFlags<T>(load: () => T): T {
  const wasSmall = isSmall;
  tuneForSmall(false);
  const loaded = load();
  tuneForSmall(wasSmall);
  return loaded;
}
