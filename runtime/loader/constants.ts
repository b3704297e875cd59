// Literals under `overload::constant`.
import { callScalar } from "../core/calls";
import { compiling } from "../core/compiling";
import { codeOf } from "../core/dereference";
import { die } from "../core/errors";
import { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { owned } from "../lifetimes/counts";
import { toNumeric } from "../values/convert";
import { flaggedIf, fromChars } from "../values/text";
import type { OverloadedLiteral } from "./steps";

/** The handler runs once, at compile time, and the code reads its result from a glob that no stash lists. */
export function overloadedConstant({ kind, source, value, type, context }: OverloadedLiteral, site: Site): Glob {
  const handler = compiling().hash.fetch(kind);
  if (handler === undefined) die(site, `Constant(${source}): $^H{${kind}} is not defined`);
  const plain = type === "number" ? toNumeric(value) : flaggedIf(type === "characters", value);
  const result = callScalar(codeOf(handler, site), site, [fromChars(source), plain, context]);
  if (result === undefined) die(site, `Constant(${source}): Call to &{$^H{${kind}}} did not return a defined value`);
  const glob = owned(new Glob(perl.main, "constant"));
  glob.scalar.set(result);
  return glob;
}
