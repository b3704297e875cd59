import { callCode } from "../../core/calls";
import { resolveMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { PackageBuilder } from "../module";

export default function install(loadedAt: Site): void {
  loadModule("File::Spec", loadedAt);
  const functions = new PackageBuilder("File::Spec::Functions", "3.84");
  const byDefault = "canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path".split(" ");
  const onRequest = "devnull tmpdir splitpath splitdir catpath abs2rel rel2abs case_tolerant".split(" ");
  const all = onRequest.concat(byDefault);
  for (const name of all) {
    const method = resolveMethod("File::Spec", name, loadedAt);
    const isConstant = /^(?:curdir|rootdir|updir|devnull|case_tolerant)$/.test(name);
    functions.sub(
      name,
      (site, want, args) => callCode(method, site, want, ["File::Spec", ...args]),
      isConstant ? "" : undefined,
    );
  }
  functions.exports(loadedAt, { byDefault, onRequest, tags: { ALL: all } });
}
