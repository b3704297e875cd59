// A build: survey the program in a throwaway process, link what it recorded, and write the result.
import { executable } from "./link/executable";
import { link, type LinkOptions } from "./link/link";
import { type OutputFile, writeOutput } from "./output";
import type { SurveyRequest } from "./survey/report";
import { survey, type Surveyed } from "./survey/spawn";

export type BuildOptions = SurveyRequest & LinkOptions;

export interface Built {
  survey: Surveyed;
  files: OutputFile[];
}

/** Makes the files in memory. Throws a `BuildError` if the Perl does not compile. */
export async function compile(options: BuildOptions): Promise<Built> {
  const surveyed = await survey(options);
  return { survey: surveyed, files: await link(surveyed, executable(surveyed), options) };
}

export async function build(options: BuildOptions): Promise<Built> {
  const built = await compile(options);
  writeOutput(built.files, built.survey.inputs);
  return built;
}
