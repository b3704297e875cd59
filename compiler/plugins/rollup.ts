// The plugin for Rollup and for Vite.
import type { PerlOptions } from "../api/types/index.mjs";
import type { PerlPlugin } from "../api/types/rollup.mjs";
import { describe, loadPerl, outputOf, PERL_FILE, warningsOf } from "./load";

function perl(options: PerlOptions = {}): PerlPlugin {
  return {
    name: "perl2js",
    enforce: "pre",
    async load(id) {
      // A NUL marks another plugin's virtual module.
      if (!PERL_FILE.test(id) || id.startsWith("\0")) return null;
      const result = await loadPerl(id, options, { runtime: "bundler" });
      for (const path of result.dependencies) this.addWatchFile(path);
      for (const warning of warningsOf(result)) this.warn(describe(warning));
      return outputOf(result);
    },
  };
}

// The second name is what `require` returns.
export { perl as default, perl as "module.exports" };
