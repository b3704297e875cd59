// Child processes. One that runs beside the program belongs to the watcher, since Node reaps only from an event loop.
import { perInterpreter } from "../core/interpreter";
import { fromBuffer } from "./bytes";
import { closeDescriptors } from "./descriptors";
import { errorNumber } from "./error-table";
import { ECHILD, EINVAL, errnoOf, fail, systemCall } from "./errors";
import { type Command, prepareLaunch, type Redirections } from "./launch";
import { nodeModule } from "./node";
import { SIGCHLD, SIGINT, SIGQUIT, signalNumber } from "./signal-names";
import {
  awaitEvent,
  collectReports,
  deliverSignals,
  ignoringSignals,
  queueSignal,
  sendSignal,
  setDisposition,
  signalsExpected,
} from "./signals";
import { askWatcher, awaitReport } from "./watcher";
import type { Report } from "./watcher-thread";

interface Child {
  /** As `$?` has it, once the child has ended. */
  status: number | undefined;
  settle(): void;
}

/** The program's children that it has not yet waited for. */
const children = perInterpreter(() => new Map<number, Child>());

/** Takes the watcher's answer to the request under way. */
let onSpawned: ((pid: number | undefined, error?: string) => void) | undefined;

const waitStatus = (code: number | null, signal: string | null): number =>
  signal ? (signalNumber(signal.slice("SIG".length)) ?? 0) : (code ?? 0) << 8;

export function noteChildReport(report: Extract<Report, { kind: "spawned" | "exited" }>): void {
  if (report.kind === "spawned") return onSpawned?.(report.pid, report.error);
  const child = children().get(report.pid);
  if (!child) return;
  child.status = waitStatus(report.code, report.signal);
  child.settle();
  queueSignal(SIGCHLD);
}

/** Returns the child's process ID. */
export function startChild(command: Command, redirections: Redirections = []): number | undefined {
  const { settle, ...launch } = prepareLaunch(command, redirections);
  let started: number | undefined;
  onSpawned = (pid, error = "") => {
    onSpawned = undefined;
    started = pid;
    if (pid !== undefined) return void children().set(pid, { status: undefined, settle });
    settle();
    fail(errorNumber(error) ?? EINVAL);
  };
  askWatcher({ kind: "spawn", ...launch });
  while (onSpawned) {
    awaitReport(Infinity);
    collectReports();
  }
  return started;
}

/** `waitpid`: any child if `pid` is not positive. The `pid` is 0 if none has ended and it may not block. */
export function waitForChild(pid: number, block = true): { pid: number; status: number } | undefined {
  const known = children();
  for (collectReports(); ;) {
    const wanted = [...known].filter(([id]) => pid <= 0 || id === pid);
    if (wanted.length === 0) return fail(ECHILD);
    for (const [id, { status }] of wanted) {
      if (status === undefined) continue;
      known.delete(id);
      deliverSignals();
      return { pid: id, status };
    }
    if (!block) return { pid: 0, status: 0 };
    if (deliverSignals() || wanted.some(([, child]) => child.status !== undefined)) continue;
    awaitEvent(Infinity);
    collectReports();
  }
}

/** Runs a command to its end, and returns its status. */
export function runChild(command: Command): number | undefined {
  // The keyboard's signals are meant for the command.
  return ignoringSignals([SIGINT, SIGQUIT], () => {
    if (!signalsExpected()) return runBlocking(command)?.status;
    const pid = startChild(command);
    return pid === undefined ? undefined : waitForChild(pid)?.status;
  });
}

const PASSED_ON = ["HUP", "INT", "QUIT", "TERM", "USR1", "USR2", "ALRM"];

/** The same for a command that takes the program's place, and so gets its signals and sees its pipes close. */
export function runInstead(command: Command): number | undefined {
  const pid = startChild(command);
  if (pid === undefined) return undefined;
  closeDescriptors();
  for (const signal of PASSED_ON.map((name) => signalNumber(name)!))
    setDisposition(signal, () => sendSignal(pid, signal));
  return waitForChild(pid)?.status;
}

/** The same without the watcher, and so deaf to signals. `capture` collects standard output. */
export function runBlocking(command: Command, capture = false): { status: number; output: string } | undefined {
  const { file, args, options, settle } = prepareLaunch(command, []);
  if (capture) options.stdio[1] = "pipe";
  const result = systemCall(() =>
    nodeModule("child_process").spawnSync(file, args, { ...options, maxBuffer: Infinity }),
  );
  settle();
  if (!result) return undefined;
  if (result.error) return fail(errnoOf(result.error));
  return { status: waitStatus(result.status, result.signal), output: capture ? fromBuffer(result.stdout) : "" };
}
