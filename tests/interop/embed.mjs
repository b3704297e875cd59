// interop.test.ts runs this beside the embedded script.
import assert from "node:assert/strict";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { run } from "./tool.mjs";

const outcome = (stdout, stderr = "", status = 0) => ({
  stdout: Buffer.from(stdout),
  stderr: Buffer.from(stderr),
  status,
});

function inWorker(options) {
  const code = `const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.url).then(({ run }) => {
      parentPort.postMessage("started");
      return run(workerData.options);
    }).then(({ stdout }) => parentPort.postMessage(stdout.toString()));`;
  return new Worker(code, { eval: true, workerData: { url: import.meta.resolve("./tool.mjs"), options } });
}

test("starts afresh each time", async () => {
  for (let i = 0; i < 3; i++) assert.deepEqual(await run(), outcome("run 1: .", "careful\n", 3));
});

test("passes arguments and input", async () => {
  assert.deepEqual(await run({ args: ["say", "é"] }), outcome("run 1: é", "careful\n", 3));
  assert.deepEqual(await run({ args: ["upper"], stdin: "a\né\n" }), outcome("A\né\n"));
  assert.deepEqual(await run({ args: ["upper"], stdin: new Uint8Array([0, 255, 97]) }), outcome([0, 255, 65]));
  assert.deepEqual(await run({ args: ["fail"] }), outcome("", "failed\n", 255));
});

test("has its own environment and directory", async () => {
  const cwd = process.cwd();
  const inLibrary = await run({ args: ["where"], env: { WHO: "me" }, cwd: "lib" });
  assert.deepEqual(inLibrary, outcome(`${realpathSync("lib")}|me|nperl`));
  assert.deepEqual(await run({ args: ["where"] }), outcome(`${cwd}|nobody|nperl`));
  assert.deepEqual([process.cwd(), process.env.WHO], [cwd, undefined]);
});

test("rejects wrong options", async () => {
  await assert.rejects(run({ cwd: "absent" }), { code: "ENOENT" });
  await assert.rejects(run({ args: "upper" }), TypeError);
  await assert.rejects(run({ stdin: 1 }), TypeError);
});

test("runs in a Worker, which can be stopped", async () => {
  const messages = [];
  await once(
    inWorker({ args: ["upper"], stdin: "a" }).on("message", (text) => messages.push(text)),
    "exit",
  );
  assert.deepEqual(messages, ["started", "A"]);
  const spinning = inWorker({ args: ["spin"] });
  await once(spinning, "message");
  assert.equal(await spinning.terminate(), 1);
});
