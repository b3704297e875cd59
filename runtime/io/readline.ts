// `readline`, `<>` and `eof`.
import { Glob, newGlob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnOperand } from "../core/warnings";
import { isOverloaded, overloadedIteration } from "../operators/overload";
import { Referent } from "../values/referent";
import { LIST, type Result, SCALAR, toList, type Value, type Want } from "../values/value";
import { nextArgumentFile } from "./argv";
import { handleGlob, readableStream, warnNotOpen, wrongWay } from "./lookup";
import { decodeInput, readRecord } from "./records";
import { ioState, lastReadGlob } from "./state";

/** `<$handle>` in scalar context. */
export function readLine(site: Site, value: Value): Value {
  return (
    (value instanceof Glob && value.blessed === undefined ? bufferedLine(value) : undefined) ??
    (readline(site, SCALAR, value) as Value)
  );
}

/** The usual case, kept small so that V8 inlines it: another line of bytes from the same handle, already in memory. */
function bufferedLine(glob: Glob): string | undefined {
  const state = ioState();
  const { io } = glob.slots;
  if (state.lastRead !== glob || io === undefined || io.tied !== undefined || !io.hasRead) return undefined;
  const line = state.recordSeparator.scalar.value === "\n" ? io.stream?.bufferedLine() : undefined;
  if (line !== undefined) io.lines++;
  return line;
}

/** `literalNames` is for `<<>>`, which takes every argument as a file's name. */
export function readline(site: Site, want: Want, value: Value, literalNames = false): Result {
  const overloaded = isOverloadedObject(value) ? overloadedIteration(value, site, want) : undefined;
  if (overloaded) return overloaded.result;
  const glob = inputGlob(site, value);
  if (want !== LIST) return nextLine(site, glob, want, literalNames);
  const tied = glob.slots.io?.tied;
  if (tied) return toList(tied.call("READLINE", site, LIST));
  const lines: Value[] = [];
  for (let line; (line = nextLine(site, glob, LIST, literalNames)) !== undefined;) lines.push(line);
  return lines;
}

const isOverloadedObject = (value: Value): value is Referent =>
  value instanceof Referent && value.blessed !== undefined && isOverloaded(value.blessed);

function inputGlob(site: Site, value: Value): Glob {
  if (value !== undefined) return handleGlob(value, site);
  warnOperand(site, 0);
  return newGlob(perl.main, "");
}

function nextLine(site: Site, glob: Glob, want: Want, literalNames = false): Value {
  const state = ioState();
  const { io } = glob.slots;
  state.lastRead = glob;
  state.site = site;
  if (io?.tied) return io.tied.ask("READLINE", site);
  const isArgv = glob.slots === state.argv.slots;
  if (isArgv && !io?.stream && !nextArgumentFile(site, glob, literalNames)) return undefined;
  for (;;) {
    // Only a warning tells of a handle that is not open, so `$!` still says why `open` failed.
    const stream = glob.slots.io?.stream ? readableStream(site, glob, "readline") : warnNotOpen(site, glob, "readline");
    if (!stream) return undefined;
    const handle = glob.io;
    const separator = state.recordSeparator.scalar.get();
    let record = separator === "\n" ? stream.readUntil("\n") : readRecord(site, stream, separator);
    // Slurping an empty file gives one empty record.
    if (separator === undefined && want !== LIST && !handle.hasRead && !stream.failure) record ??= "";
    if (record !== undefined) {
      handle.lines++;
      handle.hasRead = true;
      return decodeInput(site, stream, record);
    }
    if (!isArgv || !nextArgumentFile(site, glob, literalNames)) return undefined;
  }
}

function isAtEnd(site: Site, glob: Glob): boolean {
  const { io } = glob.slots;
  if (!io?.stream) return true;
  if (!io.readable) return wrongWay(site, glob, "output") ?? true;
  const { errno } = perl;
  const atEnd = io.stream.peek() < 0;
  perl.errno = errno;
  return atEnd;
}

/** `eof FH`, or with no argument that of the file last read. */
export function eof(site: Site, ...given: [Value?]): Value {
  const glob = given.length === 0 ? lastReadGlob() : (ioState().lastRead = handleGlob(given[0], site));
  if (!glob) return true;
  const tied = glob.slots.io?.tied;
  return tied ? tied.ask("EOF", site, given.length) : isAtEnd(site, glob);
}

/** `eof()`: the end of all the files in `@ARGV`. */
export function eofOfArguments(site: Site): Value {
  const glob = (ioState().lastRead = ioState().argv);
  if (glob.io.tied) return glob.io.tied.ask("EOF", site, 2);
  while (isAtEnd(site, glob)) if (!nextArgumentFile(site, glob, false)) return true;
  return false;
}
