import { parse } from "acorn";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SourceMapConsumer } from "source-map";
import { findPrograms } from "../support/recordings.cjs";
import { inTemporaryFolder, perl2js } from "../support/run";

const STATEMENT = /^ *(?:expression|if|while|for|foreach|try|given|when) line=(\d+)/gm;

/** For each statement of a program that builds: whether some code maps to its line. */
async function mappedStatements(program: string, folder: string): Promise<boolean[]> {
  const [name, cwd, output] = [basename(program), dirname(program), join(folder, "out.mjs")];
  const [build, tree] = await Promise.all([
    perl2js(["build", name, "-o", output], { cwd }),
    perl2js(["build", name, "--emit", "ast"], { cwd }),
  ]);
  if (build.status !== 0) return [];
  parse(readFileSync(output, "utf8"), { ecmaVersion: "latest", sourceType: "module" });
  const mapped = new Set<number>();
  const map = await new SourceMapConsumer(JSON.parse(readFileSync(`${output}.map`, "utf8")));
  map.eachMapping(({ source, originalLine }) => source?.endsWith(`/${name}`) && mapped.add(originalLine));
  return Array.from(tree.stdout.matchAll(STATEMENT), ([, line]) => mapped.has(Number(line)));
}

test("over all fixtures, 99% of statements map to their own line, and acorn parses every output", async () => {
  const statements: boolean[] = [];
  await inTemporaryFolder(async (folder) => {
    for (const program of findPrograms()) statements.push(...(await mappedStatements(program, folder)));
  });
  const share = statements.filter(Boolean).length / statements.length;
  console.log(`${(100 * share).toFixed(2)}% of ${statements.length} statements are mapped`);
  expect(statements.length).toBeGreaterThan(1000);
  expect(share).toBeGreaterThanOrEqual(0.99);
}, 1_200_000);
