// The main thread's side of the watcher, which starts on first need and serves the whole process.
import type { MessagePort } from "node:worker_threads";
import { nodeModule } from "./node";
import { type Report, type Request, type WatcherData, watcherThread } from "./watcher-thread";

const SENT = 0;
const TAKEN = 1;

let port: MessagePort | undefined;
let counts: Int32Array | undefined;

const sharedCounts = (): Int32Array => (counts ??= new Int32Array(new SharedArrayBuffer(8)));

function start(): MessagePort {
  const { MessageChannel, Worker } = nodeModule("worker_threads");
  const { port1, port2 } = new MessageChannel();
  const workerData: WatcherData = { port: port2, counts: sharedCounts() };
  // Only this thread sees the internals, which it needs to hear signals.
  const execArgv = ["--expose-internals"];
  // Without `stdout` and `stderr`, Node would set up the process's own streams to relay the thread's.
  const options = { eval: true, workerData, transferList: [port2], execArgv, env: {}, stdout: true, stderr: true };
  new Worker(`(${watcherThread.toString()})()`, options).unref();
  return port1;
}

export function askWatcher(request: Request): void {
  (port ??= start()).postMessage(request);
}

export const hasReports = (): boolean => counts !== undefined && counts[SENT] !== counts[TAKEN];

export function nextReport(): Report | undefined {
  if (!hasReports()) return undefined;
  Atomics.add(counts!, TAKEN, 1);
  return nodeModule("worker_threads").receiveMessageOnPort(port!)!.message as Report;
}

/** Blocks until there is a report or the time is up. */
export function awaitReport(seconds: number): void {
  const shared = sharedCounts();
  Atomics.wait(shared, SENT, shared[TAKEN], seconds * 1e3);
}
