// Records what real perl makes of fixtures: `node scripts/record.mjs [FILE...]`, or every one with no arguments.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { environment, findPrograms, readInput, writeRecording } from "../tests/support/recordings.cjs";

const SUPPORT = resolve(import.meta.dirname, "../tests/support");

function runPerl(program, switches = [], env = {}) {
  const { stdout, stderr, status, signal, error } = spawnSync("perl", [...switches, basename(program)], {
    cwd: dirname(program),
    env: { ...environment, ...env },
    input: readInput(program),
    encoding: "latin1",
    timeout: 60_000,
  });
  if (error && error.code !== "EPIPE") throw new Error(`cannot run perl on ${program}: ${error.message}`);
  return { stdout, stderr, status: status ?? signal };
}

/** Takes a run of its own, because the tracer shows in `@INC` and `%INC`. */
function libraryOf(program) {
  const folder = mkdtempSync(join(tmpdir(), "perl2js-record-"));
  const log = join(folder, "library");
  try {
    writeFileSync(log, "");
    runPerl(program, [`-I${SUPPORT}`, "-MTraceLibrary"], { TRACE_LIBRARY: log });
    return [...new Set(readFileSync(log, "utf8").split("\n").filter(Boolean))].sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const named = process.argv.slice(2).map((path) => resolve(path));
for (const program of named.length > 0 ? named : findPrograms()) {
  const name = relative(".", program);
  const run = program.endsWith(".pl") ? runPerl(program) : undefined;
  if (!run || JSON.stringify(run) !== JSON.stringify(runPerl(program))) {
    console.error(`${name}: not recorded, since it ${run ? "differs from run to run" : "is no .pl file"}`);
    process.exitCode = 1;
    continue;
  }
  writeRecording(program, { ...run, library: libraryOf(program) });
  if (run.status !== 0) console.log(`${name}: perl ended with ${run.status}`);
}
