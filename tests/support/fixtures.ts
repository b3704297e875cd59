// Turns each program in tests/fixtures into tests that compare our result with perl's recorded one.
import { basename, dirname, join, relative } from "node:path";
import { knownFailures } from "./known-failures";
import { missingFrom } from "./library";
import { FIXTURES, findPrograms, readInput, readRecording } from "./recordings.cjs";
import { inTemporaryFolder, nperl, type Outcome, perl2js, run, type RunOptions } from "./run";

const runners = {
  nperl: (file: string, options: RunOptions) => nperl([file], options),
  counted: (file: string, options: RunOptions) => nperl([file], { ...options, env: { PERL2JS_LIFETIMES: "exact" } }),
  built: (file: string, options: RunOptions) =>
    inTemporaryFolder(async (folder): Promise<Outcome> => {
      const output = join(folder, file.replace(/\.pl$/, ".mjs"));
      const build = await perl2js(["build", file, "-o", output], { cwd: options.cwd });
      return build.status === 0 ? run(output, [], options) : build;
    }),
};

export type Mode = keyof typeof runners;

/** `npm test` runs these in every mode, and the others through `nperl` alone. */
const CENTRAL_AREAS = ["closures", "dynamic-scope", "args", "packages", "string-eval", "modules"];

export const isQuick = (area: string, mode: Mode): boolean => mode === "nperl" || CENTRAL_AREAS.includes(area);

export const fixtureName = (program: string): string => relative(FIXTURES, program).replace(/\.pl$/, "");

export function testFixtures(wanted: (area: string, mode: Mode) => boolean): void {
  for (const program of findPrograms()) {
    for (const mode of Object.keys(runners) as Mode[]) {
      if (wanted(basename(dirname(program)), mode)) testFixture(program, mode);
    }
  }
}

function testFixture(program: string, mode: Mode): void {
  const name = fixtureName(program);
  const title = `${name} (${mode})`;
  const recording = readRecording(program);
  if (!recording) throw new Error(`${name} has no recorded output: run scripts/record.mjs on it`);
  const { library, ...expected } = recording;
  const missing = missingFrom(library).join(", ");
  if (missing) return test.skip(`${title} needs ${missing} from Perl's library`, () => {});

  const check = async (): Promise<void> => {
    const options = { cwd: dirname(program), input: readInput(program) };
    const outcome = await runners[mode](basename(program), options);
    const [errors, aborted] = expected.stderr.split(/^Execution of .* aborted/m);
    if (mode !== "built" || aborted === undefined) return expect(outcome).toEqual(expected);
    // A program that perl cannot compile must fail its build with the same errors.
    expect(outcome.status).toBe(1);
    expect(outcome.stderr.match(/(?<=^error: ).*\n/gm)?.join("")).toBe(errors);
  };
  const known = knownFailures.find(({ fixture, modes }) => fixture === name && (modes?.includes(mode) ?? true));
  if (known) test.concurrent.failing(`${title} is known to fail (${known.kind}): ${known.why}`, check);
  else test.concurrent(title, check);
}
