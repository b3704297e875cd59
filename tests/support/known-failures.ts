// Fixtures that do not give perl's result. They still run, and their test fails once they do give it.
import type { Mode } from "./fixtures";

interface KnownFailure {
  /** `AREA/NAME`. */
  fixture: string;
  /** A `bug` is "not yet"; `unsupported` is by design. */
  kind: "bug" | "unsupported";
  why: string;
  /** Every mode, unless given. */
  modes?: Mode[];
}

export const knownFailures: KnownFailure[] = [
  { fixture: "modules/findbin_basename", kind: "unsupported", modes: ["built"], why: "$0 is the built file" },
  { fixture: "modules/paths", kind: "unsupported", modes: ["built"], why: "$0 is the built file" },
];
