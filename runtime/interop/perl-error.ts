// What JavaScript catches when Perl dies or exits.
import type { PerlException } from "../core/errors";
import { type Frame, top } from "../core/frames";
import type { Site } from "../core/site";
import { toNative } from "../host/bytes";
import { toChars } from "../values/convert";
import { toJavaScript } from "./to-javascript";

/** Enough to see how the code got there, and a stop for runaway recursion. */
const MAX_FRAMES = 50;

/** The function through which JavaScript came into Perl. */
export type Entry = (...args: never[]) => unknown;

export class PerlError extends Error {
  /** What `die` was given: `$@`. */
  declare value: unknown;
  declare file?: string;
  declare line?: number;
  /** Set only by `exit`. */
  declare status?: number;

  constructor(message: string, frames: string[], details: Partial<PerlError>) {
    super(message);
    Object.defineProperty(this, "name", { value: "PerlError", configurable: true, writable: true });
    this.stack = [`PerlError: ${message}`, ...frames].join("\n");
    Object.assign(this, details);
  }
}

/** The lines of a stack trace for the JavaScript that called `entry`. */
export function callersOf(entry: Entry): string[] {
  const trace: { stack?: unknown } = {};
  Error.captureStackTrace(trace, entry);
  return String(trace.stack).split("\n").slice(1);
}

/** The lines of a stack trace from `innermost` out to `floor`. An exception leaves its frames until it is caught. */
export function perlFrames(innermost: Site | undefined, floor: Frame): string[] {
  const lines: string[] = [];
  let site = innermost;
  for (let frame = top; frame.depth > floor.depth && lines.length < MAX_FRAMES; frame = frame.parent) {
    const isBlock = !frame.code && frame.evalInfo?.text === undefined;
    if (isBlock) continue;
    // `exit` and a full stack tell no line.
    const file = toNative((site?.line ? site : frame.code?.info.site)?.hints.file ?? "<anonymous>");
    const place = site?.line ? `${file}:${site.line}` : file;
    lines.push(frame.code ? `    at ${frame.code.fullName} (${place})` : `    at ${place}`);
    site = frame.site;
  }
  return lines;
}

export function perlError({ value, site }: PerlException, frames: string[]): PerlError {
  const place = site.line > 0 ? { file: toNative(site.hints.file), line: site.line } : {};
  return new PerlError(toChars(value).replace(/\n$/, ""), frames, { value: toJavaScript(value), ...place });
}

export const exitError = (status: number, frames: string[]): PerlError =>
  new PerlError(`Perl called exit(${status})`, frames, { status });
