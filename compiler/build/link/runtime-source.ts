// Where built code gets the parts of the runtime from.
import { pathToFileURL } from "node:url";
import { packageFile } from "../installation";
import type { OutputFile } from "../output";
import { runtimeParts } from "./parts";
import { RuntimeFolder } from "./runtime-folder";

/**
 * - `bundle`: the same file.
 * - `folder`: a folder beside the file.
 * - `node`, `bundler` and `jest`: this package's own copy, in the form that each of them can load.
 */
export type RuntimePlace = "bundle" | "folder" | "node" | "bundler" | "jest";

export interface RuntimeSource {
  /** A file to import or to take in, or the text of a module that stands for the part. */
  locate(part: string): { path: string; external: boolean } | { contents: string };
  /** What must be written to the output's folder. */
  files?(parent: string): OutputFile[];
}

export function runtimeSource(place: RuntimePlace, counting: boolean): RuntimeSource {
  const installed = (part: string): string => packageFile("dist/runtime", `${part}.mjs`);
  switch (place) {
    case "bundle": {
      const parts = runtimeParts();
      return { locate: (part) => ({ path: packageFile(parts[part]), external: false }) };
    }
    case "folder": {
      const folder = new RuntimeFolder(counting);
      return {
        locate: (part) => ({ path: folder.use(part), external: true }),
        files: (parent) => folder.files(parent),
      };
    }
    case "node":
      return { locate: (part) => ({ path: pathToFileURL(installed(part)).href, external: true }) };
    case "bundler":
      return { locate: (part) => ({ path: installed(part), external: true }) };
    case "jest": {
      // jest cannot `require` an ES module.
      const all = `require(${JSON.stringify(packageFile("dist/runtime.cjs"))})`;
      return { locate: (part) => ({ contents: `module.exports = { __esModule: true, ...${all}["${part}"] };` }) };
    }
  }
}
