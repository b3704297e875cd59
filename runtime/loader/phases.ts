// `BEGIN`, `UNITCHECK`, `CHECK`, `INIT` and `END` blocks.
import { callCode } from "../core/calls";
import type { Code, Entry } from "../core/code";
import { die } from "../core/errors";
import { enter, leave } from "../core/frames";
import { perInterpreter, perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { attempt, setError } from "../core/try";
import { warnIf } from "../core/warnings";
import { freeTemporaries, release, temporariesMark } from "../lifetimes/counts";
import { toChars } from "../values/convert";
import { VOID } from "../values/value";
import type { BlockPhase } from "./steps";

export interface Block {
  readonly code: Code;
  /** Its closing brace. */
  readonly site: Site;
}

type QueuedPhase = Exclude<BlockPhase, "BEGIN">;

/** Each in the order in which it will run. */
const queues = perInterpreter((): Record<QueuedPhase, Block[]> => ({ UNITCHECK: [], CHECK: [], INIT: [], END: [] }));

/** The entry of a block written in JavaScript, which has a frame all the same. It is positional. */
export const blockEntry = (body: () => void): Entry =>
  function (from, want) {
    const frame = enter(this, from, want, 0, undefined, undefined, undefined, undefined, undefined);
    body();
    return leave(frame, undefined);
  };

export function queueBlock(phase: QueuedPhase, block: Block): void {
  const inTime = phase === "END" || perl.phase === "START" || perl.phase === "CHECK" || perl.phase === phase;
  if (!inTime) warnIf(block.site, "void", `Too late to run ${phase} block`);
  else if (phase === "INIT") queues().INIT.push(block);
  else queues()[phase].unshift(block);
}

/** Runs a block for the only time, and frees it. */
export function runBlock(phase: BlockPhase, { code, site }: Block): void {
  const mark = temporariesMark();
  const from = phase === "BEGIN" || phase === "UNITCHECK" ? site : { hints: site.hints, line: 0 };
  setError("");
  const failure = attempt(from, () => callCode(code, from, VOID, []));
  release(code);
  if (failure) {
    const outcome = phase === "BEGIN" ? "compilation" : "call queue";
    die(from, `${toChars(failure.value)}${phase} failed--${outcome} aborted`);
  }
  setError("");
  freeTemporaries(mark);
}

export function runQueue(phase: QueuedPhase): void {
  if (phase !== "UNITCHECK") perl.phase = phase;
  const queue = queues()[phase];
  while (queue.length > 0) runBlock(phase, queue.shift()!);
}
