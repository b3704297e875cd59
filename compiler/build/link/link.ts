// Joining a survey's units, a target's entry and the runtime into output files.
import { build, type Plugin } from "esbuild";
import { basename, dirname } from "node:path";
import { compilerOptions } from "../../../tsconfig.json";
import { inlineMapComment, mapComment } from "../../emit/map-comment";
import { packageFile } from "../installation";
import type { OutputFile } from "../output";
import type { Survey } from "../survey/report";
import { finishMap } from "./map";
import { PART_PREFIX } from "./parts";
import { type RuntimePlace, type RuntimeSource, runtimeSource } from "./runtime-source";
import { BUILT_FILE, type Target, UNIT_PREFIX } from "./target";
import { requiredBuiltins } from "./required-builtins";

export interface LinkOptions {
  /** The path of the main output file. */
  output: string;
  runtime: RuntimePlace;
  /** `esm` unless given. */
  format?: "esm" | "cjs";
  minify?: boolean;
  /** `external` unless given. */
  sourceMap?: "external" | "inline" | "none";
}

/** The variable that holds a bundle's exports. */
const EXPORTS = "perl2jsExports";

function resolver({ units }: Survey, runtime: RuntimeSource): Plugin {
  return {
    name: "perl2js",
    setup(plugin) {
      plugin.onResolve({ filter: new RegExp(`^${PART_PREFIX}`) }, ({ path }) => {
        const part = path.slice(PART_PREFIX.length);
        const found = runtime.locate(part);
        return "contents" in found ? { path: part, namespace: "part", pluginData: found } : found;
      });
      plugin.onLoad({ filter: /^/, namespace: "part" }, ({ pluginData }) => pluginData);
      plugin.onResolve({ filter: /^/, namespace: "part" }, ({ path }) => ({ path, external: true }));
      plugin.onResolve({ filter: new RegExp(`^${UNIT_PREFIX}`) }, ({ path }) => {
        const index = Number(path.slice(UNIT_PREFIX.length));
        return { path: units[index].name ?? basename(units[index].file), namespace: "perl", pluginData: index };
      });
      plugin.onLoad({ filter: /^/, namespace: "perl" }, ({ pluginData }) => ({ contents: units[pluginData].code }));
    },
  };
}

function header({ launcher, entry }: Target, { format, runtime }: LinkOptions): string {
  // Another bundler would write the path of the building machine in place of either.
  const path = runtime === "bundler" ? "undefined" : format === "cjs" ? "__filename" : "import.meta.filename";
  const lines = [
    launcher,
    format === "cjs" && '"use strict";',
    entry.includes(BUILT_FILE) && `const ${BUILT_FILE} = ${path};`,
  ];
  return lines.filter(Boolean).join("\n");
}

/** webpack's minifier moves a function that is used once, and loses its mappings. So each unit gets a second use. */
const pinned = ({ units }: Survey): string =>
  units
    .map((_unit, index) => `import unit${index} from "${UNIT_PREFIX}${index}";\nObject.freeze(unit${index});\n`)
    .join("");

/** The `export`s of a bundle. Not every name of one will do for a variable. */
const footer = ({ exports }: Target): string =>
  exports.map((name) => `const $${name} = ${EXPORTS}.${name};\nexport { $${name} as ${name} };`).join("\n");

/** One other character, in a comment of some dependency, would make V8 keep the whole file at two bytes each. */
const withAsciiComments = (code: string): string =>
  code.replace(/^ *\/\/.*/gm, (comment) => comment.replace(/[^ -~]/g, "?"));

function declarationFiles({ declarations }: Target, output: string): OutputFile[] {
  const path = output.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts");
  return declarations === undefined ? [] : [{ path, contents: declarations }];
}

/** The main file comes last, so that it is never in place before what it needs. */
export async function link(survey: Survey, target: Target, options: LinkOptions): Promise<OutputFile[]> {
  const { output, format = "esm", minify, sourceMap = "external" } = options;
  const runtime = runtimeSource(options.runtime, survey.modes.counting);
  const wrapped = options.runtime === "bundle" && format === "esm";
  const exporting = wrapped && target.exports.length > 0;
  const { outputFiles } = await build({
    stdin: {
      contents: options.runtime === "bundler" ? `${target.entry}\n${pinned(survey)}` : target.entry,
      sourcefile: "entry.js",
    },
    // Paths in comments and in the map are then the same wherever the package is installed.
    absWorkingDir: packageFile(),
    outfile: "out.js",
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    // V8 takes a module's top-level names to be variable, but folds those of a function into the code that uses them.
    format: wrapped ? "iife" : format,
    globalName: exporting ? EXPORTS : undefined,
    banner: { js: header(target, options) },
    footer: { js: exporting ? footer(target) : "" },
    tsconfigRaw: { compilerOptions },
    minify,
    sourcemap: "external",
    logLevel: "silent",
    plugins: [requiredBuiltins, resolver(survey, runtime)],
  });
  const [map, code] = outputFiles;
  const mapText = finishMap(map.text, survey, output);
  const external = sourceMap === "external" ? mapComment(`${encodeURIComponent(basename(output))}.map`) : "";
  const comment = sourceMap === "inline" ? inlineMapComment(mapText) : external;
  const contents = Buffer.concat([
    Buffer.from(withAsciiComments(code.text)),
    Buffer.from(target.trailer ?? "", "latin1"),
    Buffer.from(comment),
  ]);
  return [
    ...(runtime.files?.(dirname(output)) ?? []),
    ...declarationFiles(target, output),
    ...(sourceMap === "external" ? [{ path: `${output}.map`, contents: mapText }] : []),
    { path: output, contents, executable: target.launcher !== undefined },
  ];
}
