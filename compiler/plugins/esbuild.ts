import type { PartialMessage, Plugin } from "esbuild";
import type { Diagnostic, PerlOptions } from "../api/types/index.mjs";
import { loadPerl, PERL_FILE, warningsOf, withInlineMap } from "./load";

const messageOf = ({ message, file, line, column = 1, hint }: Diagnostic): PartialMessage => ({
  text: message,
  location: file === undefined ? undefined : { file, line, column: column - 1 },
  notes: hint ? [{ text: hint }] : [],
});

function perl(options: PerlOptions = {}): Plugin {
  return {
    name: "perl2js",
    setup(build) {
      build.onLoad({ filter: PERL_FILE, namespace: "file" }, async ({ path }) => {
        const result = await loadPerl(path, options, { runtime: "bundler" });
        const watchFiles = result.dependencies;
        if (result.code === undefined) return { errors: result.diagnostics.map(messageOf), watchFiles };
        return { contents: withInlineMap(result), warnings: warningsOf(result).map(messageOf), watchFiles };
      });
    },
  };
}

// The second name is what `require` returns.
export { perl as default, perl as "module.exports" };
