import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";
import { registerCategory } from "./warning-masks";

export default function install(loadedAt: Site): void {
  loadModule("warnings", loadedAt);
  new PackageBuilder("warnings::register", "1.04").sub("import", ({ hints }, _want, [, ...names]) => {
    registerCategory(hints.package);
    for (const name of names) registerCategory(`${hints.package}::${toChars(name)}`);
    return undefined;
  });
}
