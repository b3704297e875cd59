// `print`, `say`, `printf` and `select`.
import { type Glob } from "../core/glob";
import { Hint } from "../core/hints";
import { perl } from "../core/interpreter";
import { localScalar } from "../core/local";
import { scopeMark, unwind } from "../core/scope";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { mortal, owned, release } from "../lifetimes/counts";
import { hexCode } from "../text/characters";
import { sprintf } from "../text/sprintf/sprintf";
import { encodeUtf8 } from "../text/utf8";
import { stringify } from "../values/convert";
import { codeOfChar, fromChars, isBytes } from "../values/text";
import { type PerlString, SCALAR, type Value } from "../values/value";
import type { Handle } from "./handle";
import { complaint, faultOf, SUSPECT } from "./interchange";
import { namedOrHandleGlob, writableHandle } from "./lookup";
import { ioState } from "./state";
import type { Stream } from "./streams/stream";

function warnOfFaults(site: Site, chars: string, operation: string): void {
  if (!SUSPECT.test(chars)) return;
  for (const char of chars) {
    const code = codeOfChar(char.codePointAt(0)!);
    const fault = faultOf(code);
    if (fault === "surrogate") warnIf(site, fault, `Unicode surrogate U+${hexCode(code)} is illegal in UTF-8`, true);
    else if (fault) warnIf(site, fault, `${complaint(code)} in ${operation}`, fault === "non_unicode");
  }
}

function bytesFor(site: Site, stream: Stream, string: PerlString, operation: string): string {
  if (typeof string === "string") return stream.utf8 ? encodeUtf8(string) : string;
  const { chars } = string;
  if (!stream.utf8 && site.hints.bits & Hint.bytes) return encodeUtf8(chars);
  if (isBytes(chars)) return stream.utf8 ? encodeUtf8(chars) : chars;
  if (!stream.utf8) warnIf(site, "utf8", `Wide character in ${operation}`, true);
  warnOfFaults(site, chars, operation);
  return encodeUtf8(chars);
}

/** Writes to a handle that is open for output, and flushes if `$|` says so. */
export function writeTo(site: Site, handle: Handle, string: PerlString, operation = "write"): boolean {
  const stream = handle.stream!;
  ioState().site = site;
  return send(handle, stream, bytesFor(site, stream, string, operation));
}

function send(handle: Handle, stream: Stream, bytes: string): boolean {
  // A warning's handler or an overloaded operator may have closed it.
  return (
    handle.stream === stream && stream.write(bytes) && (!handle.autoflush || stream.flush()) && stream.failure === 0
  );
}

function printList(site: Site, glob: Glob, values: Value[], end: Value, operation: string): Value {
  const handle = writableHandle(site, glob, operation);
  if (!handle) return undefined;
  const stream = handle.stream!;
  const state = ioState();
  const separator = values.length > 1 ? state.fieldSeparator.scalar.get() : undefined;
  let bytes = "";
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && separator !== undefined) bytes += bytesFor(site, stream, stringify(separator), operation);
    const value = values[i];
    if (typeof value === "string" && !stream.utf8) bytes += value;
    else if (typeof value === "number") bytes += stringify(value) as string;
    else {
      // Anything else may warn or run Perl code, whose own output belongs after what came before.
      if (bytes !== "" && typeof value !== "string" && handle.stream === stream) {
        stream.write(bytes);
        bytes = "";
      }
      bytes += bytesFor(site, stream, stringify(value, site, i), operation);
    }
  }
  if (end !== undefined) bytes += bytesFor(site, stream, stringify(end), operation);
  state.site = site;
  return send(handle, stream, bytes) ? 1 : undefined;
}

export function print(site: Site, handle: Glob | undefined, values: Value[]): Value {
  const glob = handle ?? ioState().selected;
  const tied = glob.slots.io?.tied;
  if (tied) return tied.call("PRINT", site, SCALAR, values) as Value;
  return printList(site, glob, values, ioState().recordEnd.scalar.get(), "print");
}

export function say(site: Site, handle: Glob | undefined, values: Value[]): Value {
  const glob = handle ?? ioState().selected;
  if (!glob.slots.io?.tied) return printList(site, glob, values, "\n", "say");
  const mark = scopeMark();
  localScalar(ioState().recordEnd, site).set("\n");
  const result = print(site, glob, values);
  unwind(mark);
  return result;
}

export function printf(site: Site, handle: Glob | undefined, values: Value[]): Value {
  const glob = handle ?? ioState().selected;
  const tied = glob.slots.io?.tied;
  if (tied) return tied.call("PRINTF", site, SCALAR, values) as Value;
  if (!writableHandle(site, glob, "printf")) return undefined;
  const text = values.length === 0 ? "" : sprintf(site, values[0], values.slice(1));
  return glob.io.stream && writeTo(site, glob.io, text, "printf") ? 1 : undefined;
}

export function setSelected(glob: Glob): void {
  const state = ioState();
  const old = state.selected;
  // Reading `io` creates it, and a selected glob must have one.
  void glob.io;
  state.selected = owned(glob);
  release(mortal(old));
}

/** Returns the handle that was selected: its name, if the name still leads to it. */
export function selectHandle(site: Site, ...given: [Value?]): Value {
  const old = ioState().selected;
  const isNamed = perl.findStash(old.stash.name)?.find(old.name) === old;
  const result = isNamed ? fromChars(old.fullName) : mortal(old);
  if (given.length > 0) setSelected(namedOrHandleGlob(given[0], site));
  return result;
}
