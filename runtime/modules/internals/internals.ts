// The `Internals` package, which perl's own modules rely on.
import { currentDirectory } from "../../host/files";
import { PerlArray } from "../../values/array";
import { isTrue } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { ScalarRef } from "../../values/scalar";
import { PackageBuilder } from "../module";
import { FixedArray, isReadOnly, setFixed, setReadOnly } from "./read-only";
import { restrictionOf, setRestricted } from "./restricted-hash";

export function isLocked(target: Referent): boolean {
  if (target instanceof ScalarRef) return isReadOnly(target.target);
  if (target instanceof PerlHash) return restrictionOf(target) !== undefined;
  return target instanceof PerlArray && target.magic instanceof FixedArray;
}

function setLocked(target: Referent, on: boolean): boolean {
  if (target instanceof ScalarRef) setReadOnly(target.target, on);
  else if (target instanceof PerlHash) setRestricted(target, on);
  else if (target instanceof PerlArray) setFixed(target, on);
  return on;
}

/** Exact only while lifetimes are. */
export const referenceCount = (target: Referent): number =>
  Math.max(target instanceof ScalarRef ? target.target.count : target.count, 1);

export function installInternals(): void {
  const internals = new PackageBuilder("Internals");
  internals.sub(
    "SvREADONLY",
    (site, _want, args) => {
      const [target, on] = args;
      if (!(target instanceof Referent)) return internals.usage(site, "SvREADONLY", "SCALAR[, ON]");
      return args.length > 1 ? setLocked(target, isTrue(on)) : isLocked(target);
    },
    "\\[$%@];$",
  );
  internals.sub(
    "SvREFCNT",
    (site, _want, [target]) =>
      target instanceof Referent ? referenceCount(target) : internals.usage(site, "SvREFCNT", "SCALAR[, REFCOUNT]"),
    "\\[$%@];$",
  );
  internals.sub(
    "hv_clear_placeholders",
    (site, _want, [hash]) =>
      hash instanceof PerlHash
        ? void restrictionOf(hash)?.hidden.clear()
        : internals.usage(site, "hv_clear_placeholders", "hv"),
    "\\%",
  );
  internals.sub("getcwd", () => currentDirectory(), "");
}
