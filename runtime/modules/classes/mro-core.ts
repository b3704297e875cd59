// The part of `mro` that exists without loading it.
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { invalidateMethods } from "../../core/methods";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";

export function installCoreMro(): void {
  new PackageBuilder("mro").unarySub(
    "method_changed_in",
    (name, site) => {
      if (!perl.findStash(toChars(name))) die(site, `No such class: '${toChars(name)}'!`);
      invalidateMethods();
      return undefined;
    },
    "classname",
  );
}
