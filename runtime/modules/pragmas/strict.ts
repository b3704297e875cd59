import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import { Hint } from "../../core/hints";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";

/** Each stricture's bit, and the bit which says that `use VERSION` must leave it alone. */
export const strictures = [
  { name: "refs", bit: Hint.strictRefs, explicit: Hint.explicitStrictRefs },
  { name: "subs", bit: Hint.strictSubs, explicit: Hint.explicitStrictSubs },
  { name: "vars", bit: Hint.strictVars, explicit: Hint.explicitStrictVars },
] as const;

/** The bits for the tags, which become explicit. */
function bitsOf(tags: Value[], site: Site): number {
  const names = tags.map((tag) => toChars(tag));
  const unknown = names.filter((name) => !strictures.some((stricture) => stricture.name === name));
  if (unknown.length > 0) die(site, `Unknown 'strict' tag(s) '${unknown.join(" ")}'`);
  let bits = 0;
  for (const { name, bit, explicit } of strictures) {
    if (!names.includes(name)) continue;
    compiling().bits |= explicit;
    bits |= bit;
  }
  return bits;
}

export default function install(): void {
  const strict = new PackageBuilder("strict", "1.12");
  const chosen = (args: Value[], site: Site): number =>
    bitsOf(args.length > 1 ? args.slice(1) : strictures.map(({ name }) => name), site);
  strict.sub("bits", (site, _want, args) => bitsOf(args, site));
  strict.sub("import", (site, _want, args) => {
    const bits = chosen(args, site);
    return (compiling().bits |= bits);
  });
  strict.sub("unimport", (site, _want, args) => {
    const bits = chosen(args, site);
    return (compiling().bits &= ~bits);
  });
}
