// Leaving a sub other than by returning: `goto &sub`, and `next` or `last` for a loop in its caller.
import { owned, release } from "../lifetimes/counts";
import type { PerlArray } from "../values/array";
import type { Result } from "../values/value";
import { callCode, callShared, standInFor } from "./calls";
import type { Code } from "./code";
import { ControlTransfer, die } from "./errors";
import { type Frame, leave, top } from "./frames";
import { onScopeExit, scopeMark, unwind, unwindKeeping } from "./scope";
import type { Site } from "./site";
import { type Checkpoint, rollBack } from "./try";
import { warnIf } from "./warnings";

/** Keeps the sub and its arguments while the scopes of the one that it replaces are undone. */
class TailCall {
  constructor(
    readonly code: Code,
    readonly args: PerlArray,
    readonly shares: boolean,
  ) {
    owned(code);
    owned(args);
  }

  undo(): void {
    release(this.args);
    release(this.code);
  }
}

export function tailCall(frame: Frame, target: Code, site: Site): TailCall {
  const code = target.defined ? target : standInFor(target);
  if (!code)
    die(
      site,
      target.info.name === "__ANON__" ? "Goto undefined subroutine" : `Goto undefined subroutine &${target.fullName}`,
    );
  if (top.depth === 0 || (top.evalInfo?.isRequire && !top.code))
    die(
      site,
      top.depth === 0 ? "Can't goto subroutine outside a subroutine" : "Can't goto subroutine from required file",
    );
  if (!top.code)
    die(site, `Can't goto subroutine from an eval-${top.evalInfo?.text === undefined ? "block" : "string"}`);
  if (top.site.sealed === "sort") die(site, "Can't goto subroutine from a sort sub (or similar callback)");
  return new TailCall(code, frame.args, !frame.hasOwnArguments);
}

/** Pops the frame and makes the call. A chain of them returns each to the first, so the stack does not grow. */
export function leaveFor(frame: Frame, first: TailCall): Result | TailCall {
  const { site, want, tailTarget } = frame;
  if (leave(frame, frame.code) === tailTarget) return first;
  let outcome: Result | TailCall = first;
  try {
    while (outcome instanceof TailCall) {
      const { code, args, shares }: TailCall = outcome;
      const mark = scopeMark();
      onScopeExit(outcome);
      frame.tailTarget = code;
      outcome = shares
        ? callShared(code, site, want, args)
        : callCode(code, site, want, code.copiesArguments ? args.values() : args.cells());
      if (outcome instanceof TailCall) unwind(mark);
      else unwindKeeping(mark, outcome);
    }
  } finally {
    frame.tailTarget = tailTarget;
  }
  return outcome;
}

class Goto extends ControlTransfer {
  constructor(readonly label: string) {
    super();
  }
}

function seekInCallers(site: Site, label: string): void {
  for (let frame = top; frame.depth > 0; frame = frame.parent) {
    if (frame.site.sealed === "sort") die(site, `Can't "goto" out of a pseudo block`);
    if (frame.site.sealed) return;
    if (frame.site.labels?.includes(label)) throw new Goto(label);
  }
}

export function gotoOuterLabel(site: Site, label: string): never {
  seekInCallers(site, label);
  die(site, label === "" ? "goto must have label" : `Can't find label ${label}`);
}

/** `break` and `continue` travel out of a sub as jumps to labels that no program can write. */
export const switchLabel = (name: "break" | "continue"): string => `<${name}>`;

export function leaveSwitch(site: Site, name: "break" | "continue"): never {
  seekInCallers(site, switchLabel(name));
  die(site, `Can't "${name}" outside a ${name === "break" ? "given" : "when"} block`);
}

/** Gives the number of the label, and throws on whatever is not meant for one of these. */
export function catchGoto(point: Checkpoint, thrown: unknown, labels: [string, number][]): number {
  const target = thrown instanceof Goto && labels.find(([name]) => name === thrown.label);
  if (!target) throw thrown;
  rollBack(point);
  return target[1];
}

export function warnOfJumpIn(site: Site): void {
  warnIf(site, "deprecated", 'Use of "goto" to jump into a construct is deprecated', true);
}

type LoopExitName = "next" | "last" | "redo";

class LoopExit extends ControlTransfer {
  constructor(
    readonly name: LoopExitName,
    readonly label: string | undefined,
  ) {
    super();
  }
}

export function exitLoop(site: Site, name: LoopExitName, label: string | undefined): never {
  let from = site;
  for (let frame = top; !from.loops?.includes(label ?? ""); frame = frame.parent) {
    if (frame.depth === 0 || frame.site.sealed)
      die(
        site,
        label === undefined ? `Can't "${name}" outside a loop block` : `Label not found for "${name} ${label}"`,
      );
    warnIf(site, "exiting", `Exiting ${frame.code ? "subroutine" : "eval"} via ${name}`);
    from = frame.site;
  }
  throw new LoopExit(name, label);
}

/** Throws on whatever is not meant for the loop with these labels. */
export function catchLoopExit(point: Checkpoint, thrown: unknown, labels: string[]): LoopExitName {
  if (!(thrown instanceof LoopExit) || (thrown.label !== undefined && !labels.includes(thrown.label))) throw thrown;
  rollBack(point);
  return thrown.name;
}
