// The methods that every class has.
import { die } from "../../core/errors";
import { inheritsFrom } from "../../core/inheritance";
import { perl } from "../../core/interpreter";
import { callMethod, findInherited, findMethod, handleOf } from "../../core/methods";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { isTrue, toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { valueOf } from "../../values/scalar";
import { SCALAR, type Value } from "../../values/value";
import { classNameOf, PackageBuilder } from "../module";
import { toVersion } from "../version/objects";
import { compareParts, normalForm, writtenForm } from "../version/parse";

const isBlank = (value: Value): boolean =>
  value === undefined || (!(value instanceof Referent) && toChars(value) === "");

/** Where `can` starts looking. An object's class, a package, or for a file handle the class of its I/O slot. */
function stashOf(invocant: Value, site: Site): Stash | undefined {
  if (invocant instanceof Referent && invocant.blessed) return invocant.blessed;
  const handle = handleOf(invocant, site);
  if (handle) return handle.io.blessed;
  return invocant instanceof Referent ? undefined : (perl.findStash(toChars(invocant)) ?? perl.stash("UNIVERSAL"));
}

function isa(invocant: Value, name: string): boolean {
  let stash: Stash | undefined;
  if (invocant instanceof Referent) {
    stash = invocant.blessed;
    if (stash?.name === name || invocant.type === name) return true;
    if (!stash) return false;
  } else {
    stash = perl.findStash(toChars(invocant));
  }
  return (stash !== undefined && inheritsFrom(stash, name)) || inheritsFrom(perl.stash("UNIVERSAL"), name);
}

function can(invocant: Value, name: string, site: Site): Value {
  const stash = stashOf(invocant, site);
  if (!stash) return undefined;
  if (!name.includes("::")) return findMethod(stash, name);
  const at = name.lastIndexOf("::");
  const [home, method] = [name.slice(0, at), name.slice(at + 2)];
  if (home === "SUPER") return findInherited(perl.findStash(site.hints.package), method);
  if (home.endsWith("::SUPER")) return findInherited(perl.findStash(home.slice(0, -"::SUPER".length)), method);
  return findMethod(perl.findStash(home) ?? perl.stash("UNIVERSAL"), method);
}

function checkVersion(invocant: Value, required: Value[], site: Site): Value {
  if (invocant instanceof Referent && !invocant.blessed) die(site, "Cannot find version of an unblessed reference");
  const stash = invocant instanceof Referent ? invocant.blessed : perl.findStash(toChars(invocant));
  const value = stash?.find("VERSION")?.scalar.get();
  if (!stash || value === undefined) {
    if (required.length === 0) return undefined;
    const fault = stash
      ? `${stash.name} does not define $${stash.name}::VERSION`
      : `${toChars(invocant)} defines neither package nor VERSION`;
    die(site, `${fault}--version check failed`);
  }
  const actual = toVersion(value, site);
  const wanted = required.length > 0 ? toVersion(required[0], site) : actual;
  if (compareParts(wanted.parts, actual.parts) > 0) {
    const show = wanted.dotted ? normalForm : writtenForm;
    die(site, `${stash.name} version ${show(wanted)} required--this is only version ${show(actual)}`);
  }
  return writtenForm(actual);
}

export function installUniversal(): void {
  const universal = new PackageBuilder("UNIVERSAL");
  universal.directSub("isa", (site, _want, count, a, b) => {
    if (count !== 2) universal.usage(site, "isa", "reference, kind");
    const invocant = valueOf(a);
    return isBlank(invocant) ? undefined : isa(invocant, toChars(valueOf(b)));
  });
  universal.directSub("can", (site, _want, count, a, b) => {
    if (count !== 2) universal.usage(site, "can", "object-ref, method");
    const invocant = valueOf(a);
    return isBlank(invocant) ? undefined : can(invocant, toChars(valueOf(b)), site);
  });
  universal.sub("DOES", (site, _want, args) => {
    const [invocant, role] = args;
    if (args.length !== 2) die(site, "Usage: invocant->DOES(kind)");
    if (isBlank(invocant)) return undefined;
    if (invocant instanceof Referent && !invocant.blessed)
      die(site, 'Can\'t call method "DOES" on unblessed reference');
    return (
      classNameOf(invocant) === toChars(role) || isTrue(callMethod(invocant, "isa", site, SCALAR, [role]) as Value)
    );
  });
  universal.sub("VERSION", (site, _want, args) =>
    args.length > 0 ? checkVersion(args[0], args.slice(1), site) : universal.usage(site, "VERSION", "sv, ..."),
  );
}
