// The loader that the webpack plugin adds a rule for.
import { resolve } from "node:path";
import type { LoaderContext } from "webpack";
import type { PerlOptions } from "../api/types/index.mjs";
import { describe, loadPerl, outputOf, warningsOf } from "./load";

export default function load(this: LoaderContext<PerlOptions>): void {
  const done = this.async();
  const finish = async (): Promise<Parameters<typeof done>> => {
    const result = await loadPerl(this.resourcePath, this.getOptions(), { runtime: "bundler" });
    for (const path of result.dependencies) this.addDependency(path);
    for (const warning of warningsOf(result)) this.emitWarning(new Error(describe(warning)));
    const { code, map } = outputOf(result);
    const parsed = JSON.parse(map);
    // webpack wants whole paths, which it makes relative itself.
    parsed.sources = parsed.sources.map((path: string) => (URL.canParse(path) ? path : resolve(this.context, path)));
    return [null, code, parsed];
  };
  finish().then((outcome) => done(...outcome), done);
}
