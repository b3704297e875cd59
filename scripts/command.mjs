// Bundles a command as scripts for bin/start.js: `main`, and pieces that are read only when something calls into them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { build, transform } from "esbuild";

/** Stands in the source for a digest of all the scripts, which keys the compile cache. */
const BUILD_ID = "__PERL2JS_BUILD_ID__";
const MAIN = "main";

/** A source map whose only use is to have debuggers step over the whole script. */
const ignoringMap = JSON.stringify({ version: 3, sources: ["perl2js:///nperl"], mappings: "AAAA", ignoreList: [0] });
const STEP_OVER = `//# sourceMappingURL=data:application/json;base64,${btoa(ignoringMap)}`;

export const digest = (...texts) => createHash("sha256").update(texts.join("\0")).digest("hex");

const pieceName = (file) => file.replace(/^runtime\//, "").replaceAll("/", "-");

/** What `main` imports in place of a deferred file. */
const standIns = (file, names) =>
  [
    'import { withInitialFlags } from "./runtime/host/tuning";',
    ...names.map(
      (name, index) =>
        `let f${index}; const s${index} = (...args) => ` +
        `(f${index} ??= withInitialFlags(() => loadPiece("${pieceName(file)}")).${name})(...args);` +
        `export { s${index} as ${name} };`,
    ),
  ].join("\n");

/** Every piece imports `main`, so that all which `main` uses stays in one chunk, and so in one scope. */
function splitter(root, main, deferred) {
  const source = (contents) => ({ contents, resolveDir: root });
  return {
    name: "pieces",
    setup(plugin) {
      plugin.onResolve({ filter: /^(?:command|piece|deferred):/ }, ({ path }) => {
        const [namespace, file] = path.split(":");
        return { namespace, path: file };
      });
      plugin.onResolve({ filter: /^\./ }, ({ path, resolveDir, namespace }) => {
        const file = relative(root, join(resolveDir, path)).replaceAll("\\", "/");
        // One built-in module may import more from another than a stand-in offers.
        const standsIn = namespace === "command" || (namespace === "file" && !file.startsWith("runtime/modules/"));
        return standsIn && file in deferred ? { namespace: "deferred", path: file } : undefined;
      });
      plugin.onLoad({ filter: /^/, namespace: "command" }, () => source(main));
      plugin.onLoad({ filter: /^/, namespace: "deferred" }, ({ path }) => source(standIns(path, deferred[path])));
      plugin.onLoad({ filter: /^/, namespace: "piece" }, ({ path }) =>
        source(`import "command:${MAIN}"; export { ${deferred[path]} } from "./${path}";`),
      );
    },
  };
}

/** The exported variables that change, which an importer cannot copy. */
const changingNames = (root, inputs) =>
  new Set(
    Object.keys(inputs)
      .filter((file) => /^(?:runtime|compiler)\//.test(file))
      .flatMap((file) => readFileSync(join(root, file), "utf8").match(/(?<=^export let )\w+/gm) ?? []),
  );

/** `a, b as c` gives the pairs `a, a` and `b, c`. */
const pairsIn = (list) => Array.from(list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, a, b]) => [a, b ?? a]);

/** Turns an ES module from esbuild into the body of a function, since only a script can have a code cache. */
function functionBody(module, nameOf, changing) {
  // esbuild numbers names that clash.
  const changes = (name) => changing.has(name.replace(/\d+$/, ""));
  const define = {};
  const body = module
    .replace(/^import (?:\{([^}]*)\} from )?"(.*)";$/gm, (_statement, list = "", path, at) => {
      const from = path.startsWith(".") ? `loadPiece("${nameOf(path)}")` : `require("${path}")`;
      const copied = [];
      for (const [name, local] of pairsIn(list)) {
        if (changes(name)) define[local] = `live$${at}.${name}`;
        else copied.push(`${name}: ${local}`);
      }
      return `var { live$: live$${at}, ${copied} } = ${from};`;
    })
    .replace(/^export \{([^}]*)\};$/m, (_statement, list) => {
      const live = pairsIn(list).flatMap(([local, name]) =>
        changes(name) ? `get ${name}() { return ${local}; }` : [],
      );
      return `return { live$: { ${live} }, ${pairsIn(list).map(([local, name]) => `${name}: ${local}`)} };`;
    });
  return { body: `${body}\nreturn {};`, define };
}

/** A script is read as Latin-1, and esbuild leaves other characters in comments and regular expressions. */
const asAscii = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * Returns each script's text by name. `main` is source that exports `start`, and `deferred` lists the functions that
 * are imported from each file which is to be a piece.
 */
export async function commandScripts(main, deferred, { compact, ...options }) {
  const root = options.absWorkingDir;
  const pieces = Object.keys(deferred).map((file) => [pieceName(file), `piece:${file}`]);
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { start: `command:${MAIN}`, ...Object.fromEntries(pieces) },
    outdir: "out",
    format: "esm",
    splitting: true,
    metafile: true,
    plugins: [splitter(root, main, deferred)],
  });
  const [mainChunk] = Object.entries(metafile.outputs).find(([, { inputs }]) => `command:${MAIN}` in inputs);
  const nameOf = (path) => (basename(path) === basename(mainChunk) ? MAIN : basename(path, ".js"));
  const changing = changingNames(root, metafile.inputs);
  const id = digest(...outputFiles.map(({ text }) => text)).slice(0, 16);
  const scripts = outputFiles
    .filter(({ path }) => nameOf(path) !== "start")
    .map(async ({ path, text }) => {
      const { body, define } = functionBody(text.replace(BUILD_ID, id), nameOf, changing);
      // Names stay, for profiles and debuggers.
      const { code } = await transform(`(function (require, loadPiece) {"use strict";${body}})`, {
        define,
        target: options.target,
        minifyWhitespace: compact,
        lineLimit: compact ? 200 : 0,
      });
      return [nameOf(path), `${asAscii(code)}${STEP_OVER}`];
    });
  return Promise.all(scripts);
}
