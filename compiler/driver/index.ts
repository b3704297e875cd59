// The compiler, as the part that a built program carries if it can need one.
import { unpackText } from "../../runtime/loader/packed";
import type { Recording } from "../../runtime/loader/steps";
import { evaluateLinkable } from "./evaluate";

export { LiveCompiler } from "./compiler";

/** A file that the build stored compressed. */
export const unpackCode = (packed: string): Recording => evaluateLinkable(unpackText(packed));
