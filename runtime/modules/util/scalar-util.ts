import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { PackageBuilder } from "../module";
import { setPrototype } from "./subs";

const NAMES =
  "blessed refaddr reftype weaken unweaken isweak dualvar isdual isvstring looks_like_number openhandle readonly " +
  "set_prototype tainted";

export default function install(loadedAt: Site): void {
  loadModule("List::Util", loadedAt);
  const util = new PackageBuilder("Scalar::Util", "1.62");
  util.sub("set_prototype", (site, _want, [code, prototype]) => setPrototype(code, prototype, site), "&$");
  util.exports(loadedAt, { onRequest: NAMES.split(" ") });
}
