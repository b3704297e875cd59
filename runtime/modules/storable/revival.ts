// Patterns and subs, which an image holds as source.
import { callScalar } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { setError } from "../../core/try";
import { evalString } from "../../loader/eval";
import { newArray } from "../../values/array";
import { isTrue, toChars } from "../../values/convert";
import type { Referent } from "../../values/referent";
import { type PerlString, SCALAR, type Value } from "../../values/value";
import { inPackage } from "../module";
import { quotedPattern } from "../patterns/matching";

export function compileRegexp(pattern: string, flags: string, site: Site): Referent {
  if (!/^[msixpdualn]*$/.test(flags)) die(site, "regexp flags invalid");
  const regexp = quotedPattern(pattern, site, flags);
  const hasCode = regexp.pattern.syntax.codeBlocks.length > 0;
  return hasCode ? die(site, `Eval-group not allowed at runtime, use re 'eval' in regex m/${pattern}/`) : regexp;
}

/** `evaluator` is `$Storable::Eval`: a sub to do the work, or just true. */
export function evaluate(source: PerlString, evaluator: Value, site: Site): Value {
  setError("");
  const result =
    evaluator instanceof Code
      ? callScalar(evaluator, site, [source])
      : (evalString(
          inPackage(site, "Storable"),
          SCALAR,
          source,
          { names: [], expiring: [], bytes: false },
          [],
          newArray(),
        ) as Value);
  const error = perl.error.scalar.get();
  return isTrue(error) ? die(site, `code ${toChars(source)} caused an error: ${toChars(error)}`) : result;
}
