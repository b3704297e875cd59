// Compares the order of destructors with perl's. PROGRAMS=5000 makes it a long run.
import { spawnSync } from "node:child_process";
import { programFor, scriptFor } from "../lifetimes/programs";
import { nperl, run } from "../support/run";

const BATCH = 250;
const batches = Array.from({ length: Math.ceil(Number(process.env.PROGRAMS ?? 500) / BATCH) }, (_, i) => 1 + i * BATCH);
const withPerl = spawnSync("perl", ["-e", "1"]).status === 0 ? test : test.skip;

withPerl.each(batches)("destructors run when perl runs them, from seed %i (needs perl)", async (first) => {
  const seeds = Array.from({ length: BATCH }, (_, i) => first + i);
  const input = scriptFor(seeds);
  const [ours, perls] = [await nperl([], { input }), await run("perl", [], { input })];
  const byProgram = ({ stdout }) => seeds.map((seed, i) => `${programFor(seed)}\n${stdout.split("\n")[i]}`);
  expect(perls.stdout.match(/\bd\d+ /g).length).toBeGreaterThan(BATCH);
  expect(byProgram(ours)).toEqual(byProgram(perls));
});
