// String `eval`.
import { die } from "../core/errors";
import { top } from "../core/frames";
import { hasFeature, Hint } from "../core/hints";
import type { Variable } from "../core/pad";
import { unwindKeeping } from "../core/scope";
import type { Site } from "../core/site";
import { catchEval, enterEval, leaveEval } from "../core/try";
import type { PerlArray } from "../values/array";
import { stringify } from "../values/convert";
import { charsOf, flaggedIf, isBytes } from "../values/text";
import { nothing, type Result, type Value, type Want } from "../values/value";
import { compileUnit, runUnit } from "./compile";
import { loader } from "./loader";
import { DebugFlag, debugFlags } from "./retained-lines";
import type { InheritedName, Source } from "./steps";

/** What is constant about one `eval` in the code. `bytes` marks `evalbytes`. */
export interface EvalScope {
  names: InheritedName[];
  bytes?: boolean;
}

/** `variables` has the variable of each of the scope's names, or undefined for one that is no longer available. */
export function evalString(
  site: Site,
  want: Want,
  code: Value,
  { names, bytes }: EvalScope,
  variables: (Variable | undefined)[],
  args: PerlArray,
): Result {
  const string = stringify(code, site);
  const text = charsOf(string);
  if (bytes && !isBytes(text)) die(site, "Wide character in evalbytes");
  const wide = !bytes && typeof string !== "string";
  const place = debugFlags() & DebugFlag.namesEvals ? `[${site.hints.file}:${site.line}]` : "";
  const source: Source = {
    file: `(eval ${++loader().evalCount})${place}`,
    text,
    wide,
    origin: "eval",
    inherited: names,
  };
  // These two forms take their string as it is, whatever `use utf8` says outside.
  const ignoresUtf8 = site.hints.bits & Hint.utf8 && (bytes || hasFeature(site.hints, "unicode_eval"));
  const hints = ignoresUtf8 ? { ...site.hints, bits: site.hints.bits & ~Hint.utf8 } : site.hints;
  const point = enterEval(site, want, { text: flaggedIf(wide, text) });
  try {
    top.args = args;
    const result = unwindKeeping(
      point.saves,
      runUnit(compileUnit(source, { package: hints.package, hints, variables })),
    );
    leaveEval(point);
    return result;
  } catch (thrown) {
    catchEval(point, thrown);
    return nothing(want);
  }
}
