import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { realPath } from "../../host/files";
import { loadModule } from "../../loader/require";
import { toChars } from "../../values/convert";
import { croak } from "../carp/messages";
import { PackageBuilder } from "../module";
import { splitAtLastSlash, workingFolder } from "./unix";

function locate(findBin: PackageBuilder, site: Site): undefined {
  const script = toChars(perl.glob("0").scalar.get());
  const hasNoFile = script === "-e" || script === "-";
  const real = hasNoFile ? script : (realPath(script) ?? croak(site, `Cannot find current script '${script}'`));
  for (const [prefix, path] of [
    ["", script],
    ["Real", real],
  ]) {
    const [folder, name] = splitAtLastSlash(path);
    findBin.scalar(`${prefix}Bin`, realPath(folder || ".") ?? workingFolder());
    findBin.scalar(`${prefix}Script`, name);
    findBin.stash.glob(`${prefix}Dir`).put("scalar", findBin.stash.glob(`${prefix}Bin`).scalar);
  }
}

export default function install(loadedAt: Site): void {
  // Scripts often use these without loading them, because FindBin has.
  for (const name of ["Carp", "Cwd", "File::Basename", "File::Spec"]) loadModule(name, loadedAt);
  const findBin = new PackageBuilder("FindBin", "1.53");
  const names = ["$Bin", "$Script", "$RealBin", "$RealScript", "$Dir", "$RealDir"];
  findBin.exports(loadedAt, { onRequest: names, tags: { ALL: names } });
  findBin.install(
    "again",
    findBin.sub("init", (site) => locate(findBin, site)),
  );
  locate(findBin, loadedAt);
}
