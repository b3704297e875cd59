// The calls under way, and which of them is to blame for an error. Level 0 is the innermost call.
import { callList } from "../../core/calls";
import type { Code } from "../../core/code";
import { type Frame, top } from "../../core/frames";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { newArray } from "../../values/array";
import { isTrue, toChars, toInteger } from "../../values/convert";
import type { Slot, Value } from "../../values/value";
import { inPackage } from "../module";

export interface Call {
  readonly site: Site;
  /** `(eval)` for every kind of `eval`. */
  readonly sub: string;
  readonly evalText: Value;
  readonly isRequire: boolean;
  /** Undefined if the call has no arguments of its own. */
  args(): Slot[] | undefined;
}

function callOf(frame: Frame): Call {
  const { code, site } = frame;
  const info = code ? undefined : frame.evalInfo;
  return {
    site,
    sub: code?.fullName ?? "(eval)",
    evalText: info?.text,
    isRequire: info?.isRequire ?? false,
    args: () => (frame.hasOwnArguments ? frame.originalArguments() : undefined),
  };
}

/** Stands for the arguments when a replacement for `caller` has not supplied them. */
export class MissingArguments extends Array<Slot> {
  constructor(readonly replacement?: Code) {
    super();
  }
}

function askReplacement(replacement: Code, level: number): Call | undefined {
  const shown = perl.glob("DB::args").array;
  const marker = newArray();
  shown.assign([marker]);
  const [home, file, line, sub, hasArgs, , evalText, isRequire] = callList(replacement, inPackage(top.site, "DB"), [
    level,
  ]);
  if (file === undefined) return undefined;
  const args = shown.fetch(0) === marker ? new MissingArguments(replacement) : shown.values();
  return {
    site: { hints: { package: toChars(home), file: toChars(file), bits: 0 }, line: toInteger(line) },
    sub: toChars(sub ?? "__ANON__::__ANON__"),
    evalText,
    isRequire: isTrue(isRequire),
    args: () => (isTrue(hasArgs) ? args : undefined),
  };
}

export class CallStack {
  private readonly frames = [top];
  private readonly replacement: Code | undefined;

  /** With `overridable`, it shows what `CORE::GLOBAL::caller` wants seen. */
  constructor(overridable: boolean) {
    const code = overridable ? perl.findGlob("CORE::GLOBAL::caller")?.code : undefined;
    this.replacement = code?.defined ? code : undefined;
  }

  at(level: number): Call | undefined {
    if (this.replacement) return askReplacement(this.replacement, level);
    const { frames } = this;
    if (level < 0 || level >= frames[0].depth) return undefined;
    while (frames.length <= level) frames.push(frames[frames.length - 1].parent);
    return callOf(frames[level]);
  }

  packageAt(level: number): string | undefined {
    return this.at(level)?.site.hints.package;
  }
}

/** `caller($level)` for a sub with no frame, which was called at `site`. */
export const callerPackage = (site: Site, level: number): string =>
  level === 0 ? site.hints.package : (new CallStack(false).packageAt(level - 1) ?? "main");

export const carpSetting = (name: string): Value => perl.findGlob(name, "Carp")?.scalar.get();

const isListed = (table: string, name: string): boolean =>
  isTrue(perl.findGlob(table, "Carp")?.slots.hash?.fetch(name));

function trustedDirectly(name: string): Value[] {
  const listed = (variable: string): Value[] => perl.findStash(name)?.find(variable)?.slots.array?.values() ?? [];
  const named = listed("CARP_NOT");
  return named.length > 0 ? named : listed("ISA");
}

function trusts(child: string, parent: string): boolean {
  const known = new Set([child]);
  for (const name of known) {
    if (name === parent) return true;
    for (const trusted of trustedDirectly(name)) known.add(toChars(trusted));
  }
  return false;
}

/** The first call above `from` that was made by a package unrelated to the one it called. */
export function culpritLevel(stack: CallStack, from: number): number | undefined {
  let skips = toInteger(carpSetting("CarpLevel"));
  let called = stack.packageAt(from) ?? "";
  for (let level = from + 1, caller; (caller = stack.packageAt(level)) !== undefined; level++, called = caller) {
    if (isListed("Internal", caller) || isListed("CarpInternal", caller) || isListed("CarpInternal", called)) continue;
    if (!trusts(called, caller) && !trusts(caller, called) && skips-- <= 0) return level;
  }
  return undefined;
}

/** Where a full trace starts: past Carp's own kind, `$CarpLevel` and `extraSkips` more calls, and any internals. */
export function traceLevel(stack: CallStack, from: number, extraSkips = 0): number {
  let internal: number | undefined;
  let skips = toInteger(carpSetting("CarpLevel")) + extraSkips;
  for (let level = from, caller; (caller = stack.packageAt(level)) !== undefined; level++) {
    if (isListed("CarpInternal", caller) || skips-- > 0) continue;
    if (!isListed("Internal", caller)) return level;
    internal ??= level;
  }
  return internal ?? from;
}

export const isInternal = (name: string): boolean => isListed("Internal", name) || isListed("CarpInternal", name);
