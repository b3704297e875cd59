// String `eval`.
import { die } from "../core/errors";
import { top } from "../core/frames";
import { hasFeature, Hint, type Hints } from "../core/hints";
import { hasExpired, type Variable } from "../core/pad";
import { unwindKeeping } from "../core/scope";
import type { Site } from "../core/site";
import { catchEval, enterEval, leaveEval } from "../core/try";
import type { PerlArray } from "../values/array";
import { stringify } from "../values/convert";
import { charsOf, isBytes } from "../values/text";
import { nothing, type Result, type Value, type Want } from "../values/value";
import { compileUnit, runUnit } from "./compile";
import { loader } from "./loader";
import { RepeatedEval, repeatedEvals } from "./repeated-evals";
import { DebugFlag, debugFlags } from "./retained-lines";
import type { InheritedName, Source } from "./steps";

/** What is constant about one `eval` in the code. `bytes` marks `evalbytes`. */
export interface EvalScope {
  names: InheritedName[];
  /** The places of those that are available only until their block ends. */
  expiring: number[];
  bytes?: boolean;
}

/** `variables` has the variable of each of the scope's names, or undefined for an `our`. */
export function evalString(
  site: Site,
  want: Want,
  code: Value,
  { names, expiring, bytes }: EvalScope,
  variables: (Variable | undefined)[],
  args: PerlArray,
): Result {
  const string = stringify(code, site);
  const text = charsOf(string);
  if (bytes && !isBytes(text)) die(site, "Wide character in evalbytes");
  const wide = !bytes && typeof string !== "string";
  const flags = debugFlags();
  const place = flags & DebugFlag.namesEvals ? `[${site.hints.file}:${site.line}]` : "";
  const file = `(eval ${++loader().evalCount})${place}`;
  const repeated = flags === 0 ? repeatedEvals().get(names, text, wide) : undefined;
  const point = enterEval(site, want, { text: wide ? string : text });
  try {
    top.args = args;
    const isSuited = repeated?.suits(variables, expiring);
    if (!isSuited) for (const index of expiring) if (hasExpired(variables[index]!)) variables[index] = undefined;
    const result = isSuited
      ? repeated!.run(file, variables)
      : compileAndRun({ file, text, wide, origin: "eval", inherited: names }, hintsFor(site, bytes), variables);
    unwindKeeping(point.saves, result);
    leaveEval(point);
    return result;
  } catch (thrown) {
    catchEval(point, thrown);
    return nothing(want);
  }
}

/** `evalbytes` and the feature `unicode_eval` take the string as it is, whatever `use utf8` says outside. */
function hintsFor({ hints }: Site, bytes: boolean | undefined): Hints {
  const ignoresUtf8 = hints.bits & Hint.utf8 && (bytes || hasFeature(hints, "unicode_eval"));
  return ignoresUtf8 ? { ...hints, bits: hints.bits & ~Hint.utf8 } : hints;
}

function compileAndRun(source: Source, hints: Hints, variables: (Variable | undefined)[]): Result {
  const unit = compileUnit(source, { package: hints.package, hints, variables });
  if (!unit.body!.repeatable) return runUnit(unit);
  const repeated = new RepeatedEval(unit);
  repeatedEvals().set(source.inherited!, source.text, source.wide, repeated);
  return repeated.run(source.file, variables);
}
