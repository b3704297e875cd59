// V8's flags, which suit what a program is doing.
import { nodeModule } from "./node";

/** In bytes of Perl. */
export const SMALL_PROGRAM = 40_000;

const inlining = (cumulative: number, absolute: number): string =>
  `--max-inlined-bytecode-size-cumulative=${cumulative} --max-inlined-bytecode-size-absolute=${absolute}`;

/** Each Perl operator is a small helper, so a hot loop needs more inlined into it than V8 allows by default. */
export const SMALL_FLAGS = inlining(4000, 9000);

/** Helpers that every value passes through meet more than the four classes for which V8 keeps a quick test. */
export const COMMON_FLAGS = "--max-valid-polymorphic-map-count=12";

type Work = "small" | "loading";

const FLAGS: Record<Work, { tuned: string; initial: string }> = {
  small: { tuned: SMALL_FLAGS, initial: inlining(920, 4600) },
  // Loading a library makes much of the runtime warm, and optimising that costs more than it saves.
  loading: { tuned: "--interrupt-budget=400000", initial: "--interrupt-budget=67584" },
};

let current: Work | undefined;

const isNode20 = (): boolean => process.versions.v8.startsWith("11.");

/** `node:v8` takes a quarter of Node's own start to load, so on Node 20, which no longer changes, this goes beneath it. */
function setFlags(flags: string): void {
  if (!isNode20()) return nodeModule("v8").setFlagsFromString(flags);
  const legacy = process as unknown as { noDeprecation?: boolean; binding(name: "v8"): typeof import("node:v8") };
  const { noDeprecation } = legacy;
  if (!noDeprecation) legacy.noDeprecation = true;
  legacy.binding("v8").setFlagsFromString(flags);
  if (!noDeprecation) legacy.noDeprecation = false;
}

/** With nothing given it brings back the flags that the process started with, as saving a code cache needs. */
export function tuneFor(work: Work | undefined): void {
  // Only Node 20 has that flag, and the others refuse to start with it, so no launcher may pass it.
  const wanted = work === "loading" && !isNode20() ? undefined : work;
  if (wanted === current) return;
  if (current) setFlags(FLAGS[current].initial);
  if (wanted) setFlags(FLAGS[wanted].tuned);
  current = wanted;
}

/** For loading a code cache, which V8 ties to its flags. */
export function withInitialFlags<T>(load: () => T): T {
  const work = current;
  tuneFor(undefined);
  const loaded = load();
  tuneFor(work);
  return loaded;
}
