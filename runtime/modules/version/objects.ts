// Versions as Perl values: numbers, strings, v-strings and `version` objects.
import { die } from "../../core/errors";
import { inheritsFrom } from "../../core/inheritance";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { newArray, PerlArray } from "../../values/array";
import { toChars, toInteger } from "../../values/convert";
import { newHash, PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { VersionString } from "../../values/text";
import type { Value } from "../../values/value";
import { LARGEST_PART, parseVersion, type Version } from "./parse";

export const isVersionObject = (value: Value): value is Referent =>
  value instanceof Referent && value.blessed !== undefined && inheritsFrom(value.blessed, "version");

function readObject(object: Referent, site: Site): Version {
  const parts = object instanceof PerlHash ? object.fetch("version") : undefined;
  if (!(object instanceof PerlHash && parts instanceof PerlArray)) die(site, "Invalid version object");
  const original = object.fetch("original");
  return {
    parts: parts.values().map((part) => toInteger(part)),
    original: original === undefined ? undefined : toChars(original),
    dotted: object.exists("qv"),
    alpha: object.exists("alpha"),
  };
}

function textOfNumber(number: number | bigint, site: Site): string {
  if (number <= LARGEST_PART)
    return Number(number)
      .toFixed(9)
      .replace(/\.?0*$/, "");
  warnIf(site, "overflow", `Integer overflow in version ${LARGEST_PART}`);
  return `${LARGEST_PART}`;
}

export function toVersion(value: Value, site: Site, declared = false): Version {
  if (isVersionObject(value)) return readObject(value, site);
  if (value instanceof VersionString) return parseVersion(value.literal.replace(/^(?=\d)/, "v"), true, site);
  if (typeof value === "number" || typeof value === "bigint")
    return parseVersion(textOfNumber(value, site), declared, site);
  if (value === undefined || value instanceof Referent) die(site, "Invalid version format (non-numeric data)");
  return parseVersion(toChars(value), declared, site);
}

export function versionObject(version: Version, className = "version"): PerlHash {
  const object = newHash();
  if (version.original !== undefined) object.store("original", version.original);
  if (version.dotted) object.store("qv", 1);
  if (version.alpha) object.store("alpha", 1);
  object.store("version", newArray([...version.parts]));
  object.blessed = perl.stash(className);
  return object;
}
