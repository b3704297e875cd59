import type { Native } from "../../core/code";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";
import { loadExtension } from "./extensions";

export default function install(): void {
  const dynaLoader = new PackageBuilder("DynaLoader", "1.52");
  const bootstrap: Native = (site, _want, [name]) =>
    name === undefined ? dynaLoader.usage(site, "bootstrap", "module") : loadExtension(toChars(name), site);
  dynaLoader.sub("bootstrap", bootstrap);
  dynaLoader.sub("bootstrap_inherit", bootstrap);
  dynaLoader.sub("dl_load_flags", () => 0);
}
