// The halves of modules that perl has in C.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { loader } from "../../loader/loader";
import { PackageBuilder } from "../module";

/** Modules test for this sub to learn whether extensions can be loaded at all. */
export function installBootMarker(): void {
  new PackageBuilder("DynaLoader").sub("boot_DynaLoader", () => true);
}

/** Returns true, as a module's last statement must. The error opens as perl's does, which fallbacks look for. */
export function loadExtension(name: string, site: Site): true {
  const { extensions, modules } = loader();
  const install = extensions.get(name) ?? modules.get(name);
  if (!install && loader().toleratesExtension(name)) return true;
  if (!install) {
    die(
      site,
      `Can't locate loadable object for module ${name} in @INC ` +
        `(${name} is written in C (XS), so it cannot run as JavaScript; use a pure-Perl module in its place)`,
    );
  }
  install(site);
  return true;
}
