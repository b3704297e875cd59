// Joining a survey's units, a target's entry and the runtime into output files.
import { build, type Plugin } from "esbuild";
import { basename, dirname } from "node:path";
import { compilerOptions } from "../../../tsconfig.json";
import { packageFile } from "../installation";
import type { OutputFile } from "../output";
import type { Survey } from "../survey/report";
import { finishMap } from "./map";
import { PART_PREFIX, runtimeParts } from "./parts";
import { RuntimeFolder } from "./runtime-folder";
import { type Target, UNIT_PREFIX } from "./target";

export interface LinkOptions {
  /** The path of the main output file. */
  output: string;
  bundle: boolean;
  minify: boolean;
  /** `external` unless given. */
  sourceMap?: "external" | "inline" | "none";
}

/** The variable that holds a bundle's exports. */
const EXPORTS = "perl2jsExports";

function resolver({ units }: Survey, folder: RuntimeFolder | undefined): Plugin {
  const parts = runtimeParts();
  return {
    name: "perl2js",
    setup(plugin) {
      plugin.onResolve({ filter: new RegExp(`^${PART_PREFIX}`) }, ({ path }) => {
        const part = path.slice(PART_PREFIX.length);
        return folder ? { path: folder.use(part), external: true } : { path: packageFile(parts[part]) };
      });
      plugin.onResolve({ filter: new RegExp(`^${UNIT_PREFIX}`) }, ({ path }) => {
        const index = Number(path.slice(UNIT_PREFIX.length));
        return { path: units[index].name ?? basename(units[index].file), namespace: "perl", pluginData: index };
      });
      plugin.onLoad({ filter: /^/, namespace: "perl" }, ({ pluginData }) => ({ contents: units[pluginData].code }));
    },
  };
}

/** The main file comes last, so that it is never in place before what it needs. */
export async function link(
  survey: Survey,
  target: Target,
  { output, bundle, minify, sourceMap = "external" }: LinkOptions,
): Promise<OutputFile[]> {
  const folder = bundle ? undefined : new RuntimeFolder(survey.modes.counting);
  const exporting = bundle && target.exports.length > 0;
  const { outputFiles } = await build({
    stdin: { contents: target.entry, sourcefile: "entry.js" },
    // Paths in comments and in the map are then the same wherever the package is installed.
    absWorkingDir: packageFile(),
    outfile: "out.js",
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    // V8 takes a module's top-level names to be variable, but folds those of a function into the code that uses them.
    format: bundle ? "iife" : "esm",
    globalName: exporting ? EXPORTS : undefined,
    banner: { js: target.launcher ?? "" },
    footer: { js: exporting ? `export const { ${target.exports.join(", ")} } = ${EXPORTS};` : "" },
    tsconfigRaw: { compilerOptions },
    minify,
    sourcemap: "external",
    logLevel: "silent",
    plugins: [resolver(survey, folder)],
  });
  const [map, code] = outputFiles;
  const mapText = finishMap(map.text, survey, output);
  const mapUrl =
    sourceMap === "inline"
      ? `data:application/json;base64,${Buffer.from(mapText).toString("base64")}`
      : `${encodeURIComponent(basename(output))}.map`;
  const mapComment = sourceMap === "none" ? "" : `//# sourceMappingURL=${mapUrl}\n`;
  const contents = Buffer.concat([code.contents, Buffer.from(target.trailer ?? "", "latin1"), Buffer.from(mapComment)]);
  return [
    ...(folder?.files(dirname(output)) ?? []),
    ...(sourceMap === "external" ? [{ path: `${output}.map`, contents: mapText }] : []),
    { path: output, contents, executable: target.launcher !== undefined },
  ];
}
