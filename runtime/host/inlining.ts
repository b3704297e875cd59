// Each Perl operator is a small helper, so a hot loop needs more inlined into it than V8 allows by default.
import { nodeModule } from "./node";

/** In bytes of Perl. A larger program has so many warm subs that deeper inlining costs more to compile than it saves. */
export const SMALL_PROGRAM = 40_000;

const budget = (cumulative: number, absolute: number): string =>
  `--max-inlined-bytecode-size-cumulative=${cumulative} --max-inlined-bytecode-size-absolute=${absolute}`;

export const DEEP_INLINING = budget(4000, 9000);
const V8_DEFAULT = budget(920, 4600);

/** Returns how to undo it, which must come before any code cache is saved: V8 ties those to its flags. */
export function inlineDeeply(): () => void {
  const { setFlagsFromString } = nodeModule("v8");
  setFlagsFromString(DEEP_INLINING);
  return () => setFlagsFromString(V8_DEFAULT);
}
