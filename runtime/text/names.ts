// `\N{name}`. As in perl, the names come from `charnames`, or from whatever translator is in `$^H{charnames}`.
import { callScalar } from "../core/calls";
import { Code } from "../core/code";
import { compiling } from "../core/compiling";
import { currentSite } from "../core/frames";
import { callMethod } from "../core/methods";
import type { Site } from "../core/site";
import { loadModule } from "../loader/require";
import { toChars } from "../values/convert";
import { fromChars } from "../values/text";
import { VOID } from "../values/value";

/** Undefined if there is no such name. */
export function characterNamed(name: string, site: Site = currentSite()): string | undefined {
  const { hash } = compiling();
  if (!(hash.fetch("charnames") instanceof Code)) {
    loadModule("_charnames", site);
    callMethod("_charnames", "import", site, VOID, [":full", ":short"]);
  }
  const translator = compiling().hash.fetch("charnames");
  const chars = translator instanceof Code ? callScalar(translator, site, [fromChars(name)]) : undefined;
  return chars === undefined ? undefined : toChars(chars, site);
}
