#!/usr/bin/env node
// Scores a Perl implementation against perl 5.36 on one suite. See README.md.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { mapLimited } from "./process.mjs";
import { layOut, nameOf, readSuite, runEntry, score } from "./suite.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    git: { type: "string" },
    perl: { type: "string", default: "bin/nperl.js" },
    only: { type: "string", default: "" },
    every: { type: "string", default: "1" },
    limit: { type: "string", default: "60" },
    min: { type: "string", default: "0" },
    report: { type: "string" },
    keep: { type: "boolean" },
  },
});

function fail(message) {
  console.log(message);
  process.exit(2);
}

if (positionals.length !== 1) fail("usage: run.mjs SUITE [options]; see README.md");
const suite = readSuite(positionals[0]);
if (suite.repository && !options.git) fail(`this suite needs --git DIR: a git repository of ${suite.repository}`);
const perl = options.perl.includes("/") ? resolve(options.perl) : options.perl;
const limit = Number(options.limit);
const entries = suite.entries
  .filter((entry) => new RegExp(options.only).test(nameOf(entry)))
  .filter((_, index) => index % Number(options.every) === 0);
if (entries.length === 0) fail("no entry matches");

function causeOf(run) {
  if (typeof run.status === "string") return run.status;
  const line = run.stderr.split("\n").find((text) => text.trim() && !text.startsWith("#"));
  return line?.replace(/ at \S+ line \d+.*/, "").slice(0, 110) ?? "wrong output";
}

async function judge(entry) {
  const reference = suite.kind === "live" ? await runEntry(suite, entry, root, "perl", { limit }) : undefined;
  const run = await runEntry(suite, entry, root, perl, { limit });
  return { name: nameOf(entry), score: score(suite, entry, run, reference), seconds: run.seconds, cause: causeOf(run) };
}

function printCauses(failures) {
  const byCause = new Map();
  for (const { cause, name } of failures) byCause.set(cause, [...(byCause.get(cause) ?? []), name]);
  for (const [cause, names] of [...byCause].sort((a, b) => b[1].length - a[1].length).slice(0, 25)) {
    console.log(`${String(names.length).padStart(5)}  ${cause}\n       ${names.slice(0, 3).join("  ")}`);
  }
}

const root = mkdtempSync(join(tmpdir(), "perl-conformance-"));
let results;
try {
  layOut(suite, entries, options.git, root);
  results = await mapLimited(entries, availableParallelism(), judge);
} catch (error) {
  console.log(`cannot run the suite: ${error.message.split("\n")[0].slice(0, 160)}`);
} finally {
  if (options.keep) console.log(`files kept in ${root}`);
  else rmSync(root, { recursive: true, force: true });
}
if (!results) process.exit(2);

const failures = results.filter((result) => result.score < 1);
printCauses(failures);
if (options.report) {
  const rows = results.map((r) => [r.name, r.score.toFixed(3), r.seconds.toFixed(2), r.score < 1 ? r.cause : ""]);
  writeFileSync(options.report, rows.map((row) => `${row.join("\t")}\n`).join(""));
}
const percent = (100 * results.reduce((sum, result) => sum + result.score, 0)) / results.length;
console.log(`score ${percent.toFixed(1)}%, ${results.length - failures.length} of ${results.length} files whole`);
process.exit(percent >= Number(options.min) ? 0 : 1);
