// Each Perl operator is a small helper, so a hot loop needs more inlined into it than V8 allows by default.
import { nodeModule } from "./node";

/** In bytes of Perl. A larger program has so many warm subs that deeper inlining costs more to compile than it saves. */
export const SMALL_PROGRAM = 40_000;

const budget = (cumulative: number, absolute: number): string =>
  `--max-inlined-bytecode-size-cumulative=${cumulative} --max-inlined-bytecode-size-absolute=${absolute}`;

export const DEEP_INLINING = budget(4000, 9000);
const V8_DEFAULT = budget(920, 4600);

let isDeep = false;

/** It must be off again before any code cache is saved: V8 ties those to its flags. */
export function inlineDeeply(on: boolean): void {
  if (on !== isDeep) nodeModule("v8").setFlagsFromString(on ? DEEP_INLINING : V8_DEFAULT);
  isDeep = on;
}

/** For loading a code cache, which V8 would otherwise reject. */
export function withInitialFlags<T>(load: () => T): T {
  const wasDeep = isDeep;
  inlineDeeply(false);
  const loaded = load();
  inlineDeeply(wasDeep);
  return loaded;
}
