// Devel::LexAlias.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { PackageBuilder } from "../module";
import { variableBehind, variablesAt } from "./lookup";

export default function install(loadedAt: Site): void {
  const alias = new PackageBuilder("Devel::LexAlias", "0.05");
  alias.sub("lexalias", (site, _want, [where, name, reference]) => {
    if (!(reference instanceof Referent)) die(site, "ref is not a reference");
    const wanted = toChars(name, site);
    for (const variable of variablesAt(where, site))
      if (variable.name === wanted) variable.set(variableBehind(reference));
    return undefined;
  });
  alias.exports(loadedAt, { onRequest: ["lexalias"] });
}
