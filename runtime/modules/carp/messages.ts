// Carp's messages. The sub that asks for one must have a frame, which is level 0.
import { raise } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnWith } from "../../core/warnings";
import { keepingErrno } from "../../host/errors";
import { inputPosition } from "../../io/messages";
import { isTrue, toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { flaggedIf, fromChars, isBytes, Text } from "../../values/text";
import type { PerlString, Value } from "../../values/value";
import { describeCall } from "./arguments";
import { CallStack, carpSetting, culpritLevel, traceLevel } from "./callers";

const placeOf = (site: Site | undefined): string => ` at ${site?.hints.file ?? ""} line ${site?.line ?? ""}`;

function compose(parts: Value[], ending: string): PerlString {
  const chars = parts.map((part) => toChars(part)).join("") + ending;
  return flaggedIf(parts.some((part) => part instanceof Text) || !isBytes(chars), chars);
}

export const summary = (stack: CallStack, level: number, parts: Value[]): PerlString =>
  compose(parts, `${placeOf(stack.at(level)?.site)}.\n`);

function callsFrom(stack: CallStack, level: number): string {
  let lines = "";
  for (let next = level, call; (call = stack.at(next)); next++)
    lines += `\t${describeCall(call)} called${placeOf(call.site)}\n`;
  return lines;
}

export function backtrace(stack: CallStack, level: number, parts: Value[]): PerlString {
  // Showing an argument can run code, and `die` takes its exit status from `$!`.
  const trace = keepingErrno(
    () => `${placeOf(stack.at(level)?.site)}${inputPosition()}.\n${callsFrom(stack, level + 1)}`,
  );
  return compose(parts, trace);
}

/** An exception object passes through unchanged. */
export function longMessage(parts: Value[], skips = 0): Value {
  const stack = new CallStack(true);
  return parts[0] instanceof Referent ? parts[0] : backtrace(stack, traceLevel(stack, 0, skips), parts);
}

export function shortMessage(parts: Value[]): Value {
  if (parts[0] instanceof Referent || isTrue(carpSetting("Verbose"))) return longMessage(parts);
  const stack = new CallStack(true);
  const level = culpritLevel(stack, 0);
  return level === undefined ? longMessage(parts) : summary(stack, level, parts);
}

/** For a built-in module that perl has in Perl: blames the caller, even if the message ends in a newline. */
export function croak(site: Site, message: string): never {
  raise(site, fromChars(`${message}${placeOf(site)}.\n`));
}

export function carp(site: Site, message: string): void {
  warnWith(site, fromChars(`${message}${placeOf(site)}.\n`));
}

/** The same with the calls that led to the caller. */
export function cluck(site: Site, message: string): void {
  warnWith(site, fromChars(`${message}${placeOf(site)}.\n${callsFrom(new CallStack(true), 0)}`));
}
