// Passing on what the `fields` pragma has declared: numbers in `%FIELDS`, and their flags in `%fields::attr`.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import type { PerlArray } from "../../values/array";
import { toInteger } from "../../values/convert";
import { fromChars } from "../../values/text";
import { croak } from "../carp/messages";

const PRIVATE = 2;
const INHERITED = 4;

export const hasFields = (name: string): boolean =>
  perl.findGlob("fields::attr")?.hash.exists(fromChars(name)) ||
  perl.findGlob("FIELDS", name)?.slots.hash !== undefined;

/** Element 0 is the number of the class's first field of its own. */
function flagsOf(name: string, site: Site): PerlArray {
  const flags = perl.glob("fields::attr").hash.arrayAt(fromChars(name), site);
  if (flags.length === 0) flags.push(1);
  return flags;
}

export function inheritFields(heir: string, parent: string, site: Site): void {
  const [heirFlags, parentFlags] = [flagsOf(heir, site), flagsOf(parent, site)];
  const [heirFields, parentFields] = [perl.glob("FIELDS", heir).hash, perl.glob("FIELDS", parent).hash];
  heirFlags.store(0, parentFlags.length);
  if (heirFields.size > 0) {
    const advice = "This will cause problems.  Be sure you use base BEFORE declaring fields.";
    warn(site, `${heir} is inheriting from ${parent} but already has its own fields!\n${advice}\n`);
  }
  for (const name of parentFields.keys()) {
    const number = toInteger(parentFields.fetch(name));
    const flags = toInteger(parentFlags.fetch(number));
    if (![0, number].includes(toInteger(heirFields.fetch(name))))
      croak(site, "Inherited fields can't override existing fields");
    heirFlags.store(number, INHERITED | (flags & PRIVATE || flags));
    if (!(flags & PRIVATE)) heirFields.store(name, number);
  }
  for (let number = 1; number < parentFlags.length; number++) {
    if (heirFlags.fetch(number) === undefined)
      heirFlags.store(number, toInteger(parentFlags.fetch(number)) & INHERITED);
  }
}
