// The code of the thread that watches children, timers and signals while the main one is busy or blocked.
import type { SpawnOptions } from "node:child_process";
import type { MessagePort } from "node:worker_threads";

export type Request =
  | { kind: "spawn"; file: string; args: string[]; options: SpawnOptions }
  /** With no `delay` it cancels the alarm. A `fatal` one is sent as a real signal. */
  | { kind: "alarm"; delay: number | undefined; fatal: boolean }
  /** A `fatal` signal takes its default action if the program does not come for it. */
  | { kind: "catch"; name: string; fatal: boolean }
  | { kind: "release"; name: string };

export type Report =
  | { kind: "spawned"; pid: number | undefined; error?: string }
  | { kind: "exited"; pid: number; code: number | null; signal: string | null }
  | { kind: "signal"; name: string }
  | { kind: "alarm" };

export interface WatcherData {
  port: MessagePort;
  /** How many reports were sent, then how many were taken. */
  counts: Int32Array;
}

interface NodeSignals {
  startListeningIfSignal(this: void, name: string): void;
  stopListeningIfSignal(this: void, name: string): void;
}

/** It travels to the thread as source text, so it may use nothing from outside itself. */
export function watcherThread(): void {
  const GRACE = 2000;
  const { port, counts } = process.getBuiltinModule("worker_threads").workerData as WatcherData;
  let hearsSignals = false;
  let alarm: NodeJS.Timeout | undefined;

  function report(message: Report): number {
    port.postMessage(message);
    const sent = Atomics.add(counts, 0, 1) + 1;
    Atomics.notify(counts, 0);
    return sent;
  }

  function spawn(file: string, args: string[], options: SpawnOptions): void {
    const refuse = ({ code }: NodeJS.ErrnoException): number =>
      report({ kind: "spawned", pid: undefined, error: code });
    try {
      const child = process.getBuiltinModule("child_process").spawn(file, args, options);
      const { pid } = child;
      if (pid === undefined) return void child.on("error", refuse);
      child.on("exit", (code, signal) => report({ kind: "exited", pid, code, signal }));
      report({ kind: "spawned", pid });
    } catch (thrown) {
      refuse(thrown as NodeJS.ErrnoException);
    }
  }

  // `process.on` hears signals only in the main thread, whose event loop never turns while Perl runs. No public API
  // offers them to a worker, so this one takes the two hooks that Node installs in the main thread.
  function hearSignals(): void {
    const load = process.getBuiltinModule("module").createRequire(process.execPath);
    const { startListeningIfSignal, stopListeningIfSignal } = load("internal/process/signal") as NodeSignals;
    process.on("newListener", startListeningIfSignal).on("removeListener", stopListeningIfSignal);
    hearsSignals = true;
  }

  function watch(name: string, fatal: boolean): void {
    if (!hearsSignals) hearSignals();
    process.on(name, () => {
      const sent = report({ kind: "signal", name });
      if (!fatal) return;
      setTimeout(() => {
        if (Atomics.load(counts, 1) >= sent) return;
        process.removeAllListeners(name);
        process.kill(process.pid, name);
      }, GRACE);
    });
  }

  port.on("message", (request: Request) => {
    if (request.kind === "spawn") spawn(request.file, request.args, request.options);
    else if (request.kind === "release") process.removeAllListeners(request.name);
    else if (request.kind === "catch") {
      try {
        watch(request.name, request.fatal);
      } catch {
        // This Node has no way to hear it, so the signal keeps its default action.
      }
    } else {
      clearTimeout(alarm);
      const ring = (): unknown => (request.fatal ? process.kill(process.pid, "SIGALRM") : report({ kind: "alarm" }));
      if (request.delay !== undefined) alarm = setTimeout(ring, Math.min(request.delay, 2 ** 31 - 1));
    }
  });
}
