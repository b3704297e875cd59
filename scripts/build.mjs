// Builds dist/. With --quick, only what nperl needs.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { commandScripts, digest } from "./command.mjs";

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

/** Packages that the runtime calls `require` for, and that would be a quarter of what nperl reads at each start. */
const LOADED_ON_DEMAND = ["acorn", "iconv-lite", "unix-crypt-td-js"];

/** Imports a TypeScript file of the project. */
async function load(path) {
  const { outputFiles } = await build({ ...shared, entryPoints: [path], format: "esm" });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const { allBuiltins, builtinTable } = await load("compiler/build/builtin-table.ts");
const { builtinModules } = await load("runtime/modules/registry.ts");
const { requiredBuiltins } = await load("compiler/build/link/required-builtins.ts");
const { runtimeParts } = await load("compiler/build/link/parts.ts");

/** Modules so small and so widely used that a file of their own would cost more than it saves. */
const RESIDENT_MODULES = ["strict", "warnings", "feature", "vars", "constant", "base", "parent", "Exporter", "Carp"];

/** What a run may never need, as the functions that lead into it. With a warm cache that includes the compiler. */
const DEFERRED = {
  "compiler/driver/parse-unit": ["parseUnit"],
  "runtime/regex/unicode/data": ["propertyData"],
  ...Object.fromEntries(
    allBuiltins()
      .filter((name) => !RESIDENT_MODULES.includes(name))
      .map((name) => [`runtime/modules/${builtinModules[name].file}`, ["default"]]),
  ),
};

/** A command that carries every built-in module, as a folder of scripts for bin/start.js. */
async function command(name, entry) {
  const { imports, properties } = builtinTable(allBuiltins(), (file) => `./runtime/modules/${file}`);
  const main = [
    'import "./runtime/index";',
    `import { main } from "./${entry}";`,
    ...imports,
    `export const start = () => main({ ${properties} });`,
  ];
  const options = { ...shared, external: LOADED_ON_DEMAND, compact: !quick };
  const scripts = await commandScripts(main.join("\n"), DEFERRED, options);
  const folder = join(dist, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [script, text] of scripts) writeFileSync(join(folder, `${script}.js`), text);
}

function removeCodeCaches(name) {
  for (const file of readdirSync(join(dist, name))) if (file.endsWith(".cache")) rmSync(join(dist, name, file));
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

/** The body of a function of `given`, on one line, for the top of each executable bundle. */
async function bootLine() {
  const stdin = { contents: 'import { boot } from "./compiler/cache/boot"; boot(...given);', resolveDir: root };
  const { outputFiles } = await build({ ...shared, stdin, format: "esm", minify: true });
  writeFileSync(join(dist, "boot.txt"), outputFiles[0].text.trim());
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
      bootLine(),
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
