import { perl } from "../../core/interpreter";
import { toChars } from "../../values/convert";
import { importSymbol } from "../exporter/symbols";
import { inPackage, PackageBuilder } from "../module";

export default function install(): void {
  new PackageBuilder("subs", "1.04").sub("import", (site, _want, [, ...names]) => {
    for (const name of names) {
      const glob = perl.glob(`${site.hints.package}::${toChars(name)}`);
      importSymbol(glob, "&", glob, inPackage(site, "subs"));
    }
    return undefined;
  });
}
