// The fixtures and the apps once more, under the newest Node that we support.
import { rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { testFixtures } from "../support/fixtures";
import { APP_OF_SOURCES, APP_OUTCOME, buildAll, withApp } from "../support/interop";
import { INSTALL_LIMIT_MS, npm } from "../support/npm";
import { environment } from "../support/recordings.cjs";
import { newTemporaryFolder, run, succeed } from "../support/run";

/** It is no development dependency, since its `node` would then run every npm script. */
const PACKAGE = `node-${process.platform}-${process.arch}`;

const folder = newTemporaryFolder();
// Our commands take their Node from the PATH.
environment.PATH = join(folder, "node_modules", PACKAGE, "bin") + delimiter + environment.PATH;

beforeAll(async () => {
  await npm(["install", "--prefix", folder, `${PACKAGE}@24`], folder);
  expect(await succeed(run("node", ["--version"]))).toMatch(/^v24\./);
}, INSTALL_LIMIT_MS);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// Built programs, both small and large, start Node with flags of their own.
testFixtures((area, mode) => mode === "nperl" || (mode === "built" && ["closures", "modules"].includes(area)));

test("modules are imported and scripts embedded", () =>
  withApp({ "app.mjs": APP_OF_SOURCES }, async (cwd) => {
    expect(await run("node", ["--import", "perl2js/register", "app.mjs"], { cwd })).toEqual(APP_OUTCOME);
    await buildAll(cwd);
    for (const file of ["module.mjs", "embed.mjs"]) await succeed(run("node", ["--expose-gc", file], { cwd }));
  }));
