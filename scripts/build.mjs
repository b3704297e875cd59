// Builds dist/. With --quick, only what nperl needs.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");
const quick = process.argv.includes("--quick");
const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "error",
  write: false,
};
/** Stands in the source for a digest of the bundle, which keys the compile cache. */
const BUILD_ID = "__PERL2JS_BUILD_ID__";

/** Packages that the runtime calls `require` for, and that would be a quarter of what nperl reads at each start. */
const LOADED_ON_DEMAND = ["acorn", "iconv-lite", "unix-crypt-td-js"];

/** A source map whose only use is to have debuggers step over the whole script. */
const ignoringMap = JSON.stringify({ version: 3, sources: ["perl2js:///nperl"], mappings: "AAAA", ignoreList: [0] });
const STEP_OVER = `//# sourceMappingURL=data:application/json;base64,${btoa(ignoringMap)}`;

const digest = (...texts) => createHash("sha256").update(texts.join("\0")).digest("hex");

/** Imports a TypeScript file of the project. */
async function load(path) {
  const { outputFiles } = await build({ ...shared, entryPoints: [path], format: "esm" });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const { allBuiltins, builtinTable } = await load("compiler/build/builtin-table.ts");
const { requiredBuiltins } = await load("compiler/build/link/required-builtins.ts");
const { runtimeParts } = await load("compiler/build/link/parts.ts");

/** A command that carries every built-in module, as a script for bin/start.js. */
async function command(name, entry) {
  const { imports, properties } = builtinTable(allBuiltins(), (file) => `./runtime/modules/${file}`);
  const contents = [
    'import "./runtime/index";',
    `import { main } from "./${entry}";`,
    ...imports,
    `main({ ${properties} });`,
  ];
  const { outputFiles } = await build({
    ...shared,
    stdin: { contents: contents.join("\n"), resolveDir: root },
    format: "cjs",
    external: LOADED_ON_DEMAND,
    // It is read at every start. Names stay, for profiles and debuggers.
    minifyWhitespace: !quick,
    lineLimit: quick ? 0 : 200,
  });
  const { text } = outputFiles[0];
  const script = `(function (require) {"use strict";${text.replace(BUILD_ID, digest(text).slice(0, 16))}})\n${STEP_OVER}`;
  // The bundle is read as Latin-1, and esbuild leaves other characters in comments and regular expressions.
  const ascii = script.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  removeCodeCaches(name);
  writeFileSync(join(dist, `${name}.new`), ascii);
  renameSync(join(dist, `${name}.new`), join(dist, `${name}.js`));
}

function removeCodeCaches(name) {
  for (const file of readdirSync(dist)) if (file.startsWith(`${name}.js.`)) rmSync(join(dist, file), { force: true });
}

/** Leaves a code cache for each way of starting nperl. A thorough run is repeated, to fill the compile cache first. */
function warmUp(thorough) {
  const cache = join(dist, "warm-up");
  const input = readFileSync(join(root, "scripts/warm-up.pl"));
  const options = {
    input,
    stdio: ["pipe", "ignore", "ignore"],
    timeout: 60_000,
    env: { ...process.env, PERL2JS_CACHE: cache },
  };
  const run = (launcher) =>
    spawnSync(launcher, ["bin/nperl.js", "-", ...(thorough ? ["thorough"] : [])], { ...options, cwd: root });
  const launchers = thorough ? ["sh", process.execPath] : ["sh"];
  if (thorough) launchers.forEach(run);
  removeCodeCaches("nperl");
  launchers.forEach(run);
  rmSync(cache, { recursive: true, force: true });
}

/** The files that builds without --bundle copy, and which of them each one imports. */
async function runtimeFolder() {
  const outdir = join(dist, "runtime");
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: runtimeParts(),
    outdir,
    outExtension: { ".js": ".mjs" },
    chunkNames: "shared/[hash]",
    format: "esm",
    splitting: true,
    metafile: true,
    plugins: [requiredBuiltins],
  });
  rmSync(outdir, { recursive: true, force: true });
  for (const { path, contents } of outputFiles) {
    mkdirSync(join(path, ".."), { recursive: true });
    writeFileSync(path, contents);
  }
  const name = (path) => relative(outdir, join(root, path)).replaceAll("\\", "/");
  const imports = Object.entries(metafile.outputs).map(([path, output]) => [
    name(path),
    output.imports.filter(({ external }) => !external).map((imported) => name(imported.path)),
  ]);
  const release = digest(...outputFiles.map(({ text }) => text)).slice(0, 10);
  writeFileSync(join(outdir, "manifest.json"), JSON.stringify({ release, imports: Object.fromEntries(imports) }));
}

/** The same parts in one CommonJS file, for jest. */
async function runtimeScript() {
  const parts = Object.entries(runtimeParts());
  const contents = [
    ...parts.map(([, path], index) => `import * as part${index} from "./${path}";`),
    `module.exports = { ${parts.map(([name], index) => `"${name}": part${index}`).join(", ")} };`,
  ];
  await build({
    ...shared,
    stdin: { contents: contents.join("\n"), resolveDir: root },
    outfile: join(dist, "runtime.cjs"),
    format: "cjs",
    banner: { js: '"use strict";' },
    external: LOADED_ON_DEMAND,
    write: true,
  });
}

/** The modules that run beside the package's dependencies. They and what they share lie directly in dist/. */
function nodeModules() {
  const plugins = ["esbuild", "hooks", "jest", "jest-process", "register", "rollup", "webpack", "webpack-loader"];
  for (const file of readdirSync(dist)) if (file.endsWith(".mjs")) rmSync(join(dist, file));
  return build({
    ...shared,
    entryPoints: {
      perl2js: "compiler/cli/perl2js.ts",
      api: "compiler/api/index.ts",
      ...Object.fromEntries(plugins.map((name) => [name, `compiler/plugins/${name}.ts`])),
    },
    outdir: dist,
    outExtension: { ".js": ".mjs" },
    format: "esm",
    splitting: true,
    packages: "external",
    write: true,
  });
}

mkdirSync(dist, { recursive: true });
try {
  await command("nperl", "compiler/cli/nperl");
  warmUp(!quick);
  if (!quick) {
    await Promise.all([
      command("survey", "compiler/build/survey/main"),
      nodeModules(),
      runtimeFolder(),
      runtimeScript(),
    ]);
  }
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
