// A command with a pipe to or from it.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { startChild } from "../../host/children";
import { EPIPE, fail } from "../../host/errors";
import type { Command } from "../../host/launch";
import { makePipe } from "../../host/pipes";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { flushAll } from "../standard";
import { streamOn } from "../streams/descriptor-stream";
import type { Stream } from "../streams/stream";
import { cannotRun, commandFrom } from "./commands";

interface Piped {
  readonly stream: Stream;
  readonly child: number;
}

export function startPiped(command: Command, writing: boolean): Piped | undefined {
  const ends = makePipe();
  if (!ends) return undefined;
  const [theirs, ours] = writing ? ends : ends.reverse();
  const child = startChild(command, writing ? [theirs] : [undefined, theirs]);
  theirs.close();
  if (child !== undefined) return { stream: streamOn(ours), child };
  ours.close();
  return undefined;
}

export function openPipe(site: Site, words: Value[], writing: boolean): Piped | undefined {
  const line = words.length === 1 && typeof words[0] !== "object" ? toChars(words[0]) : undefined;
  if (line === "-")
    die(site, "Opening a pipe to a fork is not supported: Node cannot copy a running process. Name a command to run");
  if (line === "") {
    warnIf(site, "pipe", "Missing command in piped open");
    return fail(EPIPE);
  }
  const command = commandFrom(site, words);
  flushAll();
  return (command && startPiped(command, writing)) ?? cannotRun(site, command);
}
