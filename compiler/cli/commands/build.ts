import { basename, extname } from "node:path";
import type { CommandModule, InferredOptionTypes } from "yargs";
import { build, type Built } from "../../build/build";
import { survey } from "../../build/survey/spawn";
import { surveyOptions } from "./options";
import { report } from "./report";

const options = {
  output: { alias: "o", type: "string", requiresArg: true, describe: "The file to write [default: SCRIPT.mjs]" },
  bundle: { type: "boolean", default: false, describe: "Put the runtime in the same file" },
  minify: { type: "boolean", default: false, describe: "Make the output smaller" },
  compiler: { type: "boolean", default: false, describe: "Carry the compiler even if nothing calls for it" },
  "source-map": { choices: ["external", "inline", "none"], default: "external", describe: "Where the source map goes" },
  emit: { choices: ["ast", "ir"], describe: "Print the script at an earlier stage, and write nothing" },
  ...surveyOptions,
} as const;

function summary({ survey, files }: Built): string {
  const { path, contents } = files.at(-1)!;
  const count = survey.units.length;
  const parts = [`${Math.ceil(contents.length / 1000)} kB`, `${count} Perl ${count === 1 ? "file" : "files"}`];
  if (survey.needsCompiler) parts.push("with the compiler");
  if (survey.modes.counting) parts.push("exact lifetimes");
  return `Wrote ${path} (${parts.join(", ")})`;
}

export const buildCommand: CommandModule<object, InferredOptionTypes<typeof options> & { script: string }> = {
  command: "build <script>",
  describe: "Compile a script and its modules to JavaScript. Like perl -c, this runs BEGIN blocks and use",
  builder: (yargs) => yargs.positional("script", { type: "string", demandOption: true }).options(options),
  async handler({ script, output, bundle, minify, compiler, include, lifetimes, sourceMap, emit, json, I: libraries }) {
    if (emit)
      return void process.stdout.write(
        (await survey({ input: script, compiler, include, lifetimes, libraries, emit })).emitted!,
      );
    output ??= `${basename(script, extname(script))}.mjs`;
    const built = await build({
      input: script,
      output,
      bundle,
      minify,
      compiler,
      include,
      lifetimes,
      libraries,
      sourceMap,
    });
    report(
      built.survey.findings
        .filter(
          ({ installed, code }) =>
            json || !(installed || (code === "computed-require" && built.survey.includesLibrary)),
        )
        .map((finding) => ({ ...finding, severity: "warning" })),
      json,
    );
    for (const note of built.survey.notes) console.error(note);
    if (!json) console.log(summary(built));
  },
};
