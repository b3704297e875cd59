import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import { Hint } from "../../core/hints";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import { toChars } from "../../values/convert";
import { importSymbol, isSigil } from "../exporter/symbols";
import { inPackage, PackageBuilder } from "../module";
import { isEnabled } from "./warning-checks";
import { registerCategory } from "./warning-masks";

function declare(variable: string, site: Site): void {
  const [sigil, name] = [variable[0], variable.slice(1)];
  if (!isSigil(sigil) || name === "") die(site, `'${variable}' is not a valid variable name`);
  if (/[^\w:\x80-\uffff]/.test(name)) {
    if (/^\w+[[{].*[\]}]$/.test(name)) die(site, "Can't declare individual elements of hash or array");
    if (name.length === 1 && isEnabled(site, "vars")) warn(site, "No need to declare built-in vars");
    else if (compiling().bits & Hint.strictVars)
      die(site, `'${variable}' is not a valid variable name under strict vars`);
  }
  const glob = perl.glob(name.includes("::") ? name : `${site.hints.package}::${name}`);
  importSymbol(glob, sigil, glob, inPackage(site, "vars"));
}

export default function install(): void {
  registerCategory("vars");
  new PackageBuilder("vars", "1.05").sub("import", (site, _want, [, ...variables]) => {
    for (const variable of variables) declare(toChars(variable), site);
    return undefined;
  });
}
