import { namedCode } from "../../core/dereference";
import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { fromChars } from "../../values/text";
import { PackageBuilder } from "../module";

export default function install(loadedAt: Site): void {
  loadModule("List::Util", loadedAt);
  const util = new PackageBuilder("Sub::Util", "1.62");
  util.sub("prototype", (site, _want, [code]) => {
    const prototype = namedCode(code, site)?.info.prototype;
    return prototype === undefined ? undefined : fromChars(prototype);
  });
  util.exports(loadedAt, { onRequest: ["prototype", "set_prototype", "subname", "set_subname"] });
}
