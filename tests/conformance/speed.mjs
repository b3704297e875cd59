#!/usr/bin/env node
// Times compiled programs beside perl, whole process, or checks how their time grows. See README.md.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { execute } from "./process.mjs";

const GROWTH_SIZES = ["100000", "1000000"];
const GROWTH_LIMIT = 20;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    rounds: { type: "string", default: "3" },
    min: { type: "string", default: "0" },
    floor: { type: "string", default: "0" },
    growth: { type: "boolean" },
    direct: { type: "boolean" },
  },
});
const cwd = resolve(positionals[0] ?? ".");
const files = readdirSync(cwd).filter((name) => name.endsWith(".pl") && new RegExp(options.only).test(name));
const out = mkdtempSync(join(tmpdir(), "perl-speed-"));
chmodSync(out, 0o755);
process.on("exit", () => rmSync(out, { recursive: true, force: true }));

const moduleName = (file) => `${basename(file, ".pl")}.mjs`;
const memoryAllowed = (perlMegabytes) => 100 + 3 * perlMegabytes;

/** The command that runs our version of a program. */
function commandFor(file) {
  if (options.direct) return [resolve("bin/nperl.js"), file];
  const program = join(out, moduleName(file));
  execFileSync(resolve("bin/perl2js.js"), ["build", join(cwd, file), "--bundle", "-o", program], { stdio: "pipe" });
  return [program];
}

/** One run of each, which must agree. */
async function pair(file, [program, ...first], args) {
  const perl = await execute("perl", [file, ...args], { cwd, limit: 120 });
  const ours = await execute(program, [...first, ...args], { cwd, limit: 60 });
  if (ours.status !== perl.status) throw new Error(`ended with ${ours.status}`);
  if (ours.stdout !== perl.stdout) throw new Error("wrong output");
  return { perl, ours, ratio: perl.seconds / ours.seconds };
}

async function speedup(file, command) {
  const pairs = [];
  while (pairs.length < Number(options.rounds)) pairs.push(await pair(file, command, []));
  const { perl, ours, ratio } = pairs.sort((a, b) => a.ratio - b.ratio)[pairs.length >> 1];
  const cost = (run) => `${run.seconds.toFixed(2)} s ${run.megabytes.toFixed(0)} MB`;
  let text = `perl ${cost(perl)}, ours ${cost(ours)}`;
  const native = join(cwd, "native", moduleName(file));
  if (existsSync(native)) text += `, native ${cost(await execute("node", [native], { cwd, limit: 60 }))}`;
  return { ratio, text, heavy: ours.megabytes > memoryAllowed(perl.megabytes) };
}

async function growth(file, command) {
  const { ours: small } = await pair(file, command, [GROWTH_SIZES[0]]);
  const { ours: large } = await pair(file, command, [GROWTH_SIZES[1]]);
  const text = `${small.seconds.toFixed(2)} s, then ${large.seconds.toFixed(2)} s and ${large.megabytes.toFixed(0)} MB`;
  return { ratio: large.seconds / small.seconds, text };
}

const results = [];
for (const file of files) {
  try {
    const result = await (options.growth ? growth : speedup)(file, commandFor(file));
    results.push(result);
    console.log(`${file.padEnd(28)} ${result.ratio.toFixed(2).padStart(6)}x  ${result.text}`);
  } catch (error) {
    console.log(`${file.padEnd(28)} FAILED   ${error.message.split("\n")[0].slice(0, 100)}`);
  }
}

const ratios = results.map((result) => result.ratio);
const allRan = files.length > 0 && ratios.length === files.length;
if (options.growth) {
  const linear = ratios.filter((ratio) => ratio <= GROWTH_LIMIT).length;
  console.log(`${linear} of ${files.length} right and at most ${GROWTH_LIMIT}x slower at 10x the size`);
  process.exit(allRan && linear === files.length ? 0 : 1);
}
const mean = ratios.length ? Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length) : 0;
const slowest = ratios.length ? Math.min(...ratios) : 0;
const heavy = results.filter((result) => result.heavy).length;
console.log(
  `${ratios.length} of ${files.length} right; geometric mean ${mean.toFixed(2)}x perl, ` +
    `slowest ${slowest.toFixed(2)}x; ${heavy} over the memory allowed`,
);
process.exit(allRan && heavy === 0 && mean >= Number(options.min) && slowest >= Number(options.floor) ? 0 : 1);
