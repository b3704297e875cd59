import { perl } from "../../core/interpreter";
import { requireFile } from "../../loader/require";
import { fileOfModule } from "../../loader/search";
import { toChars } from "../../values/convert";
import { inPackage, PackageBuilder } from "../module";

export default function install(): void {
  new PackageBuilder("parent", "0.238").sub("import", (site, _want, [, ...names]) => {
    if (toChars(names[0]) === "-norequire") names.shift();
    else for (const name of names) requireFile(inPackage(site, "parent"), fileOfModule(toChars(name)), false);
    const parents = perl.stash(site.hints.package).glob("ISA").array;
    parents.pushAll(names, site);
    return parents.length;
  });
}
