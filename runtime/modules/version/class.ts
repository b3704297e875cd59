// The methods and operators of `version` objects, which exist without `use version`.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { isTrue, toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { classNameOf, PackageBuilder } from "../module";
import { isVersionObject, toVersion, versionObject } from "./objects";
import { compareParts, decimalForm, normalForm, type Version, writtenForm } from "./parse";

function installConstructors(version: PackageBuilder): void {
  const create = version.sub("new", (site, _want, args) => {
    if (args.length < 1 || args.length > 3) version.usage(site, "new", "class, version");
    // CVS expands `qw$Revision: 1.2$` to two words.
    const value = args.length === 3 ? `v${toChars(args[2])}` : (args[1] ?? "undef");
    return versionObject(toVersion(value, site), classNameOf(args[0]));
  });
  const declare = version.sub("qv", (site, _want, args) => {
    if (args.length !== 2) return versionObject(toVersion(args[0], site, true));
    const value = args[1] ?? die(site, "Invalid version format (version required)");
    return versionObject(toVersion(value, site, true), classNameOf(args[0]));
  });
  version.install("parse", create);
  version.install("declare", declare);
}

export function installVersionClass(): void {
  const version = new PackageBuilder("version");
  const method = (names: string[], body: (self: Version, site: Site, args: Value[]) => Value): void => {
    const code = version.sub(names[0], (site, _want, args) => {
      if (args.length === 0) version.usage(site, names[0], "lobj, ...");
      if (!isVersionObject(args[0])) die(site, "lobj is not of type version");
      return body(toVersion(args[0], site), site, args);
    });
    for (const name of names.slice(1)) version.install(name, code);
  };
  installConstructors(version);
  method(["stringify", '(""'], writtenForm);
  method(["normal"], normalForm);
  method(["numify", "(0+"], (self, site) => {
    if (self.alpha) warnIf(site, "numeric", "alpha->numify() is lossy");
    return decimalForm(self);
  });
  method(["vcmp", "(cmp", "(<=>"], (self, site, [, other, swapped]) => {
    const order = compareParts(self.parts, toVersion(other ?? 0, site).parts);
    return isTrue(swapped) ? 0 - order : order;
  });
  method(["boolean", "(bool"], (self) => compareParts(self.parts, []));
  method(["is_alpha"], (self) => self.alpha);
  method(["is_qv"], (self) => self.dotted);
  method(["noop", "()", "(+", "(-", "(*", "(/", "(+=", "(-=", "(*=", "(/=", "(abs", "(nomethod"], (_self, site) =>
    die(site, "operation not supported with version object"),
  );
  // The operators' fallback.
  version.scalar("()", true);
}
