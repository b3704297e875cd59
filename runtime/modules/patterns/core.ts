// The functions of `re` and the class behind `%+` and `%-`, which exist before any module is loaded.
import { perl } from "../../core/interpreter";
import { Regexp } from "../../regex/regexp";
import { NamedCaptures } from "../../regex/variables";
import { isTrue } from "../../values/convert";
import { LIST, listOrLast, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { installNamedCapture } from "./named-capture";

const captures = (all: Value): NamedCaptures => new NamedCaptures(isTrue(all));

export function installCorePatterns(): void {
  const re = new PackageBuilder("re");
  re.unarySub("is_regexp", (value) => value instanceof Regexp);
  re.sub(
    "regexp_pattern",
    (site, want, args) => {
      const [value] = args.length === 1 ? args : re.usage(site, "regexp_pattern", "sv");
      if (!(value instanceof Regexp)) return want === LIST ? [] : false;
      return want === LIST ? [value.pattern.source, value.pattern.flags] : value.text;
    },
    "$",
  );
  re.sub(
    "regname",
    (site, _want, args) =>
      args.length === 1 || args.length === 2
        ? captures(args[1]).fetch(args[0])
        : re.usage(site, "regname", "name[, all ]"),
    ";$$",
  );
  re.sub(
    "regnames",
    (_site, want, [all]) => (perl.lastMatch ? listOrLast(want, captures(all).keys()) : undefined),
    ";$",
  );
  re.sub("regnames_count", () => captures(true).scalar(), "");
  perl.stash("Regexp");
  installNamedCapture();
}
