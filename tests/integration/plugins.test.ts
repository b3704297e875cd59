// Each plugin under its real bundler, the jest transform under jest, and `build --watch`.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { SourceMapConsumer } from "source-map";
import { APP_OF_SOURCES, APP_OUTCOME, withApp } from "../support/interop";
import { WITHOUT_PERL, writeFiles } from "../support/project";
import { node, PERL2JS, succeed } from "../support/run";

/** Scripts that bundle app.mjs into out/app.mjs, and print the files that the bundler would watch. */
const BUNDLERS = {
  esbuild: `import { build } from "esbuild";
    import perl from "perl2js/esbuild";
    // esbuild does not tell what it watches, so this listens to the plugin's answers.
    const watched = [];
    const onLoad = (host) => (filter, load) =>
      host.onLoad(filter, (args) => load(args).then((result) => (watched.push(...result.watchFiles), result)));
    const plugins = [{ name: "perl2js", setup: (host) => perl().setup({ ...host, onLoad: onLoad(host) }) }];
    await build({
      entryPoints: ["app.mjs"], outfile: "out/app.mjs", bundle: true, platform: "node", format: "esm", sourcemap: true, plugins,
    });
    console.log(JSON.stringify(watched));`,
  rollup: `import { rollup } from "rollup";
    import perl from "perl2js/rollup";
    const bundle = await rollup({ input: "app.mjs", plugins: [perl()] });
    await bundle.write({ file: "out/app.mjs", sourcemap: true });
    console.log(JSON.stringify(bundle.watchFiles));`,
  vite: `import { build } from "vite";
    import perl from "perl2js/vite";
    const listener = { name: "listener", buildEnd() { console.log(JSON.stringify(this.getWatchFiles())); } };
    await build({ logLevel: "warn", plugins: [perl(), listener], build: { ssr: "app.mjs", outDir: "out", sourcemap: true } });`,
  webpack: `import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const config = {
      mode: "production", target: "node20", entry: "./app.mjs", devtool: "source-map",
      output: { path: process.cwd() + "/out", filename: "app.mjs" }, plugins: [require("perl2js/webpack")()],
    };
    require("webpack")(config, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
      console.log(JSON.stringify([...stats.compilation.fileDependencies]));
    });`,
};

/** Where the map says that the first code with this text came from. */
async function originOf(output: string, text: string): Promise<string> {
  const lines = readFileSync(output, "utf8").split("\n");
  const index = lines.findIndex((line) => line.includes(text));
  return SourceMapConsumer.with(JSON.parse(readFileSync(`${output}.map`, "utf8")), null, (map) => {
    const { source, line } = map.originalPositionFor({ line: index + 1, column: lines[index].indexOf(text) });
    return `${source}: ${map.sourceContentFor(source!)!.split("\n")[line! - 1]}`;
  });
}

describe.each(Object.entries(BUNDLERS))("the %s plugin", (name, script) => {
  const files = { "bundle.mjs": script, "app.mjs": APP_OF_SOURCES };

  test("bundles an app that runs without the Perl, and maps back to it", () =>
    withApp(
      files,
      async (cwd) => {
        expect(await node(["bundle.mjs"], { cwd })).toMatchObject({ status: 0, stderr: "" });
        for (const gone of ["lib", "tool.pl", "node_modules"]) rmSync(join(cwd, gone), { recursive: true });
        expect(await node(["out/app.mjs"], { cwd, env: WITHOUT_PERL })).toEqual(APP_OUTCOME);
        expect(await originOf(join(cwd, "out/app.mjs"), "from Perl")).toMatch(/lib\/Till\.pm: sub greet/);
        expect(readFileSync(join(cwd, "out/app.mjs"), "utf8")).not.toContain(cwd);
      },
      [name],
    ));

  test("watches what a module uses, and reports a fault there", () =>
    withApp(
      { ...files, "app.mjs": 'import { halves } from "./lib/Till.pm"; console.log(halves("ab"));' },
      async (cwd) => {
        const watched = JSON.parse(await succeed(node(["bundle.mjs"], { cwd })));
        expect(watched).toContain(realpathSync(join(cwd, "lib/Shop/Item.pm")));
        writeFiles(cwd, { "lib/Shop/Item.pm": "package Shop::Item;\nmy $x = = 1;\n" });
        const stderr = expect.stringContaining("syntax error at lib/Shop/Item.pm line 2");
        expect(await node(["bundle.mjs"], { cwd })).toMatchObject({ status: 1, stderr });
      },
      [name],
    ));
});

test("the jest transform loads modules into one interpreter, and sees a change in what they use", () =>
  withApp(
    {
      "package.json": JSON.stringify({
        jest: { transform: { "\\.p[lm]$": "perl2js/jest" }, cacheDirectory: "<rootDir>/cache" },
      }),
      "lib/Word.pm": "package Word; use Word::Source; sub word { Word::Source::word() } 1;",
      "lib/Word/Source.pm": 'package Word::Source; sub word { "old" } 1;',
      "till.test.js": `const { default: Till, same, show } = require("./lib/Till.pm");
        const { default: Item } = require("./lib/Shop/Item.pm");
        test("Perl", async () => {
          expect(Till.new().add({ price: 2 }).total((p) => p * 2)).toBe(4);
          expect(show(Item.new("tea"))).toBe("Shop::Item");
          expect(same({ a: [1], b: Buffer.from("x") })).toStrictEqual({ a: [1], b: "x" });
          expect(require("./lib/Word.pm").word()).toBe(process.env.WORD);
          expect((await require("./tool.pl").run({ args: ["upper"], stdin: "a" })).stdout.toString()).toBe("A");
        });`,
    },
    async (cwd) => {
      const jest = (WORD: string): Promise<string> =>
        succeed(node(["node_modules/jest/bin/jest.js"], { cwd, env: { WORD } }));
      await jest("old");
      writeFiles(cwd, { "lib/Word/Source.pm": 'package Word::Source; sub word { "new" } 1;' });
      await jest("new");
    },
    ["jest"],
  ));

test("build --watch builds again after a change, and outlives a fault", () =>
  withApp(
    { "app.pl": 'use lib "lib"; use Word; print Word::word();', "lib/Word.pm": "sub Word::word { 1 } 1;" },
    async (cwd) => {
      const watcher = spawn(process.execPath, [PERL2JS, "build", "app.pl", "--watch"], { cwd });
      const [output, errors] = [watcher.stdout, watcher.stderr].map((input) => on(createInterface({ input }), "line"));
      const until = async (lines: typeof output, pattern: RegExp): Promise<void> => {
        while (!pattern.test((await lines.next()).value));
      };
      try {
        await until(output, /^Wrote app\.mjs/);
        writeFiles(cwd, { "lib/Word.pm": "sub Word::word { = } 1;" });
        await until(errors, /syntax error/);
        writeFiles(cwd, { "lib/Word.pm": "sub Word::word { 2 } 1;" });
        await until(output, /^Wrote app\.mjs/);
        expect(await succeed(node(["app.mjs"], { cwd }))).toBe("2");
      } finally {
        watcher.kill();
        await once(watcher, "close");
      }
    },
  ));
