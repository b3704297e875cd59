// A build: survey the program in a throwaway process, link what it recorded, and write the result.
import type { Finding } from "../diagnostics/finding";
import { embedded } from "./link/embed";
import { executable } from "./link/executable";
import { link, type LinkOptions } from "./link/link";
import { importable } from "./link/module";
import type { Target } from "./link/target";
import { type OutputFile, writeOutput } from "./output";
import type { SurveyRequest } from "./survey/report";
import { survey, type Surveyed } from "./survey/spawn";

export interface BuildOptions extends Omit<SurveyRequest, "asModule">, LinkOptions {
  /** Make a script into a function to call. */
  embed?: boolean;
}

export interface Built {
  survey: Surveyed;
  files: OutputFile[];
}

export const isModule = (input: string): boolean => input.endsWith(".pm");

function targetOf(surveyed: Surveyed, { embed, runtime, format }: BuildOptions): Target {
  if (surveyed.module) return importable(surveyed, surveyed.module);
  if (embed) return embedded(surveyed);
  return executable(surveyed, runtime !== "bundle" ? "module" : format === "cjs" ? "commonjs" : "script");
}

/** Makes the files in memory. Throws a `BuildError` if the Perl does not compile. */
export async function compile(options: BuildOptions): Promise<Built> {
  const surveyed = await survey({ ...options, asModule: !options.embed && isModule(options.input) });
  return { survey: surveyed, files: await link(surveyed, targetOf(surveyed, options), options) };
}

export async function build(options: BuildOptions): Promise<Built> {
  const built = await compile(options);
  writeOutput(built.files, built.survey.inputs);
  return built;
}

/** What a build found is no reason to stop. Unless `all` are wanted, those that the author cannot act on are left out. */
export function buildWarnings({ survey: { findings, includesLibrary } }: Built, all = false): Finding[] {
  return findings
    .filter(({ installed, code }) => all || !(installed || (code === "computed-require" && includesLibrary)))
    .map((finding) => ({ ...finding, severity: "warning" }));
}
