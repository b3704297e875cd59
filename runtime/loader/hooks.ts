// References in `@INC`, which supply source by running Perl code.
import { callList, callScalar } from "../core/calls";
import { Code } from "../core/code";
import { codeOf } from "../core/dereference";
import { Glob, GlobValue } from "../core/glob";
import { perl } from "../core/interpreter";
import { localScalar } from "../core/local";
import { callMethod } from "../core/methods";
import { scopeMark, unwind } from "../core/scope";
import type { Site } from "../core/site";
import { takeRemainingBytes } from "../io/data";
import { internalBytes } from "../text/utf8";
import { PerlArray } from "../values/array";
import { stringify, toChars, toInteger } from "../values/convert";
import { addressOf, type Referent } from "../values/referent";
import { ScalarRef } from "../values/scalar";
import { LIST, toList, type Value } from "../values/value";
import type { Found } from "./search";

function callHook(hook: Referent, name: Value, site: Site): Value[] {
  const handler = hook instanceof PerlArray && !hook.blessed ? hook.fetch(0, site) : hook;
  if (hook.blessed) return toList(callMethod(hook, "INC", site, LIST, [name]));
  return callList(codeOf(handler, site), site, [hook, name]);
}

function globIn(value: Value): Glob | undefined {
  const inner = value instanceof ScalarRef ? value.target.value : value;
  return inner instanceof GlobValue ? inner.glob : value instanceof Glob ? value : undefined;
}

/** A hook returns any of these, in order: a reference to text that goes first, a handle, a sub, and the sub's state. */
export function askHook(hook: Referent, operand: Value, site: Site): Found | undefined {
  const results = callHook(hook, operand, site);
  const prefix = results[0] instanceof ScalarRef && !globIn(results[0]) ? (results.shift() as ScalarRef) : undefined;
  const glob = globIn(results[0]);
  if (glob) results.shift();
  const contents = glob?.slots.io && takeRemainingBytes(glob.slots.io);
  const [generator, ...state] = results;
  if (!prefix && contents === undefined && !(generator instanceof Code)) return undefined;

  const start = prefix ? internalBytes(stringify(prefix.target.get())) : "";
  const rest = (): string =>
    generator instanceof Code ? generate(generator, state.slice(0, 1), contents, site) : (contents ?? "");
  const chosen = perl.main.glob("INC").hash.fetch(operand, site);
  const file = chosen === undefined ? `/loader/0x${addressOf(hook).toString(16)}/${toChars(operand)}` : toChars(chosen);
  return { read: () => ({ file, text: start + rest(), origin: "file" }), entry: chosen ?? hook };
}

/** Calls the sub with each line of the handle in `$_`, or with nothing there, until neither has more. */
function generate(generator: Code, state: Value[], contents: string | undefined, site: Site): string {
  const lines = contents?.split(/(?<=\n)/).reverse() ?? [];
  let text = "";
  for (let more = true; more;) {
    const mark = scopeMark();
    const line = lines.pop();
    localScalar(perl.topic, site).set(line ?? "");
    const status = toInteger(callScalar(generator, site, [0, ...state]));
    const output = internalBytes(stringify(perl.topic.scalar.get()));
    unwind(mark);
    text += output;
    more = contents === undefined ? status > 0 : status >= 0 && (line !== undefined || (status > 0 && output !== ""));
  }
  return text;
}
