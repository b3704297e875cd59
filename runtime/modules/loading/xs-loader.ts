import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";
import { loadExtension } from "./extensions";

export default function install(): void {
  const xsLoader = new PackageBuilder("XSLoader", "0.31");
  xsLoader.sub("load", (site, _want, args) =>
    loadExtension(args.length > 0 ? toChars(args[0]) : site.hints.package, site),
  );
}
