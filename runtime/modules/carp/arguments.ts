// How a stack trace shows a call and its arguments.
import { callScalar } from "../../core/calls";
import { codeOf } from "../../core/dereference";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { plainString } from "../../operators/overload";
import { isTrue, toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { valueOf } from "../../values/scalar";
import { codeOfChar } from "../../values/text";
import type { Slot, Value } from "../../values/value";
import { type Call, carpSetting, MissingArguments } from "./callers";

const ELLIPSIS = "...";

const escapeUnprintable = (text: string): string =>
  text.replace(/[^ -~]/gu, (char) => `\\x{${codeOfChar(char.codePointAt(0)!).toString(16)}}`);

/** The text within a limit, and the dots that stand for the rest. */
export function shorten(text: string, limit: Value): [string, string] {
  const max = toInteger(limit);
  const chars = max > 2 && text.length > max ? Array.from(text) : [];
  return max > 2 && chars.length > max ? [chars.slice(0, max - ELLIPSIS.length).join(""), ELLIPSIS] : [text, ""];
}

export function formatPattern(pattern: Value): string {
  const text = escapeUnprintable(toChars(pattern));
  const [, flags = "", source = text] = /^\(\?\^?([a-z]*)(?:-[a-z]*)?:(.*)\)$/s.exec(text) ?? [];
  const [kept, dots] = shorten(source, carpSetting("MaxArgLen"));
  return `qr(${kept})${dots}${flags}`;
}

/** Runs the program's own formatter, in such a way that a trace from inside it does not run it again. */
function customFormat(reference: Referent, site: Site): string | undefined {
  const busy = perl.glob("Carp::in_recurse").scalar;
  if (isTrue(busy.get())) return undefined;
  const method = reference.blessed && findMethod(reference.blessed, "CARP_TRACE");
  const formatter = method ?? carpSetting("RefArgFormatter");
  if (formatter === undefined) return undefined;
  let text: string | undefined;
  busy.set(1);
  attempt(site, () => (text = toChars(callScalar(codeOf(formatter, site), site, [reference]))));
  busy.set(undefined);
  return text;
}

export function formatArgument(value: Value, site: Site): string {
  if (value === undefined) return "undef";
  if (value instanceof Referent) return customFormat(value, site) ?? toChars(plainString(value));
  const text = toChars(value);
  if (/^-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/.test(text)) return text;
  const [kept, dots] = shorten(text, carpSetting("MaxArgLen") ?? 64);
  return `"${escapeUnprintable(kept.replace(/["\\$@]/g, "\\$&"))}"${dots}`;
}

function formatArguments(args: Slot[], site: Site): string[] {
  if (args instanceof MissingArguments) {
    const name = args.replacement?.fullName;
    const where = perl.findGlob("B::svref_2object")?.code && name !== "CORE::GLOBAL::caller" ? ` in &${name}` : "";
    return [`** Incomplete caller override detected${where}; @DB::args were not set **`];
  }
  const limit = carpSetting("MaxArgNums") ?? 8;
  const max = toInteger(limit);
  const overflows = isTrue(limit) && args.length > max;
  // Programs replace `format_arg` to change their traces.
  const formatter = perl.findGlob("Carp::format_arg")?.code;
  const shown = Array.from(overflows ? args.slice(0, Math.max(max, 0)) : args, (slot) =>
    formatter ? toChars(callScalar(formatter, site, [valueOf(slot)])) : formatArgument(valueOf(slot), site),
  );
  return overflows ? [...shown, ELLIPSIS] : shown;
}

export function describeCall(call: Call): string {
  if (call.evalText !== undefined) {
    const text = toChars(call.evalText);
    if (call.isRequire) return `require ${text}`;
    return `eval '${shorten(text.replace(/[\\']/g, "\\$&"), carpSetting("MaxEvalLen")).join("")}'`;
  }
  if (call.sub === "(eval)") return "eval {...}";
  const args = call.args();
  return args ? `${call.sub}(${formatArguments(args, call.site).join(", ")})` : call.sub;
}
