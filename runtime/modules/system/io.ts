// IO, whose `import` loads the modules under it.
import { loadModule } from "../../loader/require";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";

export default function install(): void {
  new PackageBuilder("IO", "1.50").sub("import", (site, _want, [, ...names]) => {
    for (const name of names.length > 0 ? names : ["Handle", "Seekable", "File"])
      loadModule(`IO::${toChars(name)}`, site);
    return undefined;
  });
}
