// The jest transform. It must answer at once, so it waits for a process that does the compiling.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import type { CompileResult, PerlOptions } from "../api/types/index.mjs";
import { packageFile } from "../build/installation";
import { Snapshot } from "../build/watch";
import { withInlineMap } from "./load";

interface Context {
  /** jest runs the file as an ES module. */
  supportsStaticESM?: boolean;
  instrument?: boolean;
}

interface Transformer {
  process(source: string, path: string, context: Context): { code: string };
  getCacheKey(source: string, path: string, context: Context): string;
}

function createTransformer(options: PerlOptions = {}): Transformer {
  const compiled = new Map<string, { code: string; snapshot: Snapshot }>();

  function codeOf(path: string, { supportsStaticESM }: Context): string {
    const request = JSON.stringify([
      path,
      options,
      supportsStaticESM ? { runtime: "node" } : { runtime: "jest", format: "cjs" },
    ]);
    const known = compiled.get(request);
    if (known && !known.snapshot.isStale) return known.code;
    const args = [packageFile("dist/jest-process.mjs"), request];
    const output = execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
    const result: CompileResult = JSON.parse(output);
    const code = withInlineMap(result);
    compiled.set(request, { code, snapshot: new Snapshot(result.dependencies) });
    return code;
  }

  return {
    process: (_source, path, context) => ({ code: codeOf(path, context) }),
    // The file's own text will not do: the code also holds the modules that it uses.
    getCacheKey: (_source, path, context) =>
      createHash("sha256")
        .update(`${context.instrument}${path}${codeOf(path, context)}`)
        .digest("hex"),
  };
}

export default { createTransformer };
