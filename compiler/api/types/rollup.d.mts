import type { PerlOptions } from "./index.mjs";

/** As much of a plugin as Rollup and Vite have in common, so that these types need neither. */
export interface PerlPlugin {
  name: string;
  enforce: "pre";
  load(
    this: { addWatchFile(path: string): void; warn(message: string): void },
    id: string,
  ): Promise<{ code: string; map: string } | null>;
}

/** Lets the bundler import `.pm` files as modules, and `.pl` files as embedded scripts. */
export default function perl(options?: PerlOptions): PerlPlugin;
