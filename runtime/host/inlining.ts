// Each Perl operator is a small helper, so a hot loop needs more inlined into it than V8 allows by default.
import { nodeModule } from "./node";

/** In bytes of Perl. A larger program has so many warm subs that deeper inlining costs more to compile than it saves. */
export const SMALL_PROGRAM = 40_000;

const FLAG = "--max-inlined-bytecode-size-cumulative";
const V8_DEFAULT = 920;
export const DEEP_INLINING = `${FLAG}=2400`;

/** Returns how to undo it, which must come before any code cache is saved: V8 ties those to its flags. */
export function inlineDeeply(): () => void {
  const { setFlagsFromString } = nodeModule("v8");
  setFlagsFromString(DEEP_INLINING);
  return () => setFlagsFromString(`${FLAG}=${V8_DEFAULT}`);
}
