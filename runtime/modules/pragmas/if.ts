import { callCode } from "../../core/calls";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import { loadModule } from "../../loader/require";
import { isTrue, toChars } from "../../values/convert";
import { nothing } from "../../values/value";
import { PackageBuilder } from "../module";

export default function install(): void {
  const pragma = new PackageBuilder("if", "0.0610");
  for (const [method, keyword] of Object.entries({ import: "use", unimport: "no" })) {
    pragma.sub(method, (site, want, [, condition, ...args]) => {
      if (args.length === 0)
        die(site, `Too few arguments to '${keyword} if' (some code returning an empty list in list context?)`);
      if (!isTrue(condition, site)) return nothing(want);
      const name = toChars(args[0]);
      loadModule(name, site);
      const stash = perl.findStash(name);
      const code = stash && findMethod(stash, method);
      return code ? callCode(code, site, want, args) : nothing(want);
    });
  }
}
