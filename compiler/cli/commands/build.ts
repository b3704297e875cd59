import { basename, extname, join } from "node:path";
import type { ArgumentsCamelCase, CommandModule, InferredOptionTypes } from "yargs";
import { build, type BuildOptions, buildWarnings, type Built, isModule } from "../../build/build";
import { BuildError } from "../../build/errors";
import { survey } from "../../build/survey/spawn";
import { watch } from "../../build/watch";
import { surveyOptions } from "./options";
import { withProgress } from "./progress";
import { explain, report } from "./report";

const options = {
  output: { alias: "o", type: "string", requiresArg: true, describe: "The file to write [default: NAME.mjs]" },
  outdir: { type: "string", requiresArg: true, conflicts: "output", describe: "The folder to write each input to" },
  embed: { type: "boolean", default: false, describe: "Export a script as the function run()" },
  format: { choices: ["esm", "cjs"], describe: "The kind of module to write [default: cjs for a .cjs file, else esm]" },
  bundle: { type: "boolean", default: false, describe: "Put the runtime in the same file" },
  minify: { type: "boolean", default: false, describe: "Make the output smaller" },
  watch: { type: "boolean", default: false, describe: "Build again whenever a Perl file changes" },
  compiler: { type: "boolean", default: false, describe: "Carry the compiler even if nothing calls for it" },
  "source-map": { choices: ["external", "inline", "none"], default: "external", describe: "Where the source map goes" },
  emit: { choices: ["ast", "ir"], describe: "Print the script at an earlier stage, and write nothing" },
  ...surveyOptions,
} as const;

type Options = InferredOptionTypes<typeof options> & { inputs: string[] };
type Arguments = ArgumentsCamelCase<Options>;

function plan(args: Arguments): BuildOptions[] {
  const { bundle, minify, compiler, include, lifetimes, sourceMap, I: libraries } = args;
  const format = args.format ?? (args.output?.endsWith(".cjs") ? "cjs" : "esm");
  const extension = format === "cjs" ? ".cjs" : ".mjs";
  return args.inputs.map((input) => ({
    input,
    output: args.output ?? join(args.outdir ?? "", basename(input, extname(input)) + extension),
    embed: args.embed && !isModule(input),
    runtime: bundle ? "bundle" : "folder",
    format,
    minify,
    compiler,
    include,
    lifetimes,
    libraries,
    sourceMap,
  }));
}

/** What is wrong with the arguments, or true. */
function validate(args: Arguments): string | true {
  const builds = plan(args);
  if (builds.length > 1 && args.output !== undefined) return "Several inputs need --outdir in place of -o.";
  if (args.embed && !builds.some(({ embed }) => embed)) return "--embed is for scripts: a module is built without it.";
  for (const { input, output, format } of builds) {
    const first = builds.find((other) => other.output === output)!;
    if (first.input !== input) return `${first.input} and ${input} would both be written to ${output}.`;
    if (output.endsWith(format === "cjs" ? ".mjs" : ".cjs")) return `Node would not load ${output} as ${format}.`;
  }
  return true;
}

function summary({ survey, files }: Built): string {
  const { path, contents } = files.at(-1)!;
  const count = survey.units.length;
  const parts = [`${Math.ceil(contents.length / 1000)} kB`, `${count} Perl ${count === 1 ? "file" : "files"}`];
  if (survey.needsCompiler) parts.push("with the compiler");
  if (survey.modes.counting) parts.push("exact lifetimes");
  const others = files.slice(0, -1).map((file) => file.folder ?? file.path);
  const beside = [...new Set(others)].reverse().map((other) => basename(other));
  return `Wrote ${path} (${parts.join(", ")})${beside.length > 0 ? `\n  with ${beside.join(", ")}` : ""}`;
}

/** Returns the Perl files that it read. */
async function buildAndReport(request: BuildOptions, json: boolean): Promise<readonly string[]> {
  try {
    const built = await withProgress(`Compiling ${request.input}`, build(request));
    const { notes, inputs } = built.survey;
    report(buildWarnings(built, json), json);
    for (const note of notes) console.error(note);
    if (!json) console.log(summary(built));
    return inputs;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    explain(error, json);
    process.exitCode = 1;
    return error.inputs;
  }
}

export const buildCommand: CommandModule<object, Options> = {
  command: "build <inputs..>",
  describe: "Compile scripts or modules to JavaScript. Like perl -c, this runs BEGIN blocks and use",
  builder: (yargs) =>
    yargs
      .positional("inputs", { type: "string", array: true, demandOption: true })
      .options(options)
      .check((args) => validate(args as Arguments)),
  async handler(args) {
    const { emit, json } = args;
    const builds = plan(args);
    if (args.watch) return watch(builds, (request) => buildAndReport(request, json));
    for (const request of builds) {
      if (emit) process.stdout.write((await survey({ ...request, asModule: isModule(request.input), emit })).emitted!);
      else await buildAndReport(request, json);
    }
  },
};
