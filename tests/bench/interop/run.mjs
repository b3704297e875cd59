// What it costs to call Perl from JavaScript, and whether an embedded script leaks. Fails if either is too much.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const CALLS = 2_000_000;
const MAX_RATIO = 50;
const RUNS = 10_000;
/** The first runs warm V8 up. */
const WARM_RUNS = 2_000;
const MAX_GROWTH_PER_RUN = 200;

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

const out = mkdtempSync(join(tmpdir(), "perl2js-bench-"));
process.on("exit", () => rmSync(out, { recursive: true, force: true }));
const perl2js = join(import.meta.dirname, "../../../bin/perl2js.js");
const inputs = ["Trivial.pm", "count.pl", "--embed", "--outdir", out, ...process.argv.slice(2)];
execFileSync(process.execPath, [perl2js, "build", ...inputs], { cwd: import.meta.dirname });
const { default: Trivial, increment } = await import(join(out, "Trivial.mjs"));
const { run } = await import(join(out, "count.mjs"));

const DECOYS = [(n) => n + 1, (n) => n + 2, (n) => n + 3];

/** Processor time for one call, at the best of several rounds. Each subject gets a loop of its own. */
function nanoseconds(call, subject) {
  const loop = new Function("f", `let n = 0; while (n < ${CALLS}) n = ${call}(n);`);
  // A site that has seen several functions inlines none of them.
  for (const decoy of DECOYS) loop(Object.assign(decoy, { method: decoy }));
  const rounds = Array.from({ length: 7 }, () => {
    const start = process.cpuUsage();
    loop(subject);
    const { user, system } = process.cpuUsage(start);
    return ((user + system) * 1000) / CALLS;
  });
  return Math.min(...rounds);
}

const plain = nanoseconds("f", (n) => n + 1);
const sub = nanoseconds("f", increment);
const method = nanoseconds("f.method", Trivial.new());
console.log(`JavaScript call  ${plain.toFixed(1)} ns`);
console.log(`Perl sub         ${sub.toFixed(1)} ns, ${(sub / plain).toFixed(1)} times`);
console.log(`Perl method      ${method.toFixed(1)} ns, ${(method / plain).toFixed(1)} times`);

const heaps = [];
const start = process.cpuUsage();
for (let i = 1; i <= RUNS; i++) {
  const { stdout } = await run({ args: [`${i}`], stdin: "To be, or not to be\n" });
  if (stdout.toString() !== `${i + 1}\n4\n`) throw new Error(`run ${i} printed ${stdout}`);
  if (i % WARM_RUNS !== 0) continue;
  gc();
  const { heapUsed, external } = process.memoryUsage();
  heaps.push(heapUsed + external);
}
const growth = (heaps.at(-1) - heaps[0]) / (RUNS - WARM_RUNS);
console.log(`run()            ${(process.cpuUsage(start).user / 1000 / RUNS).toFixed(2)} ms`);
console.log(`memory           ${heaps.map((size) => (size / 1e6).toFixed(1)).join(", ")} MB, every ${WARM_RUNS} runs`);
process.exitCode = sub / plain < MAX_RATIO && growth < MAX_GROWTH_PER_RUN ? 0 : 1;
