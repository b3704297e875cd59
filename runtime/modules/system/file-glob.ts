import { callCode } from "../../core/calls";
import type { Native } from "../../core/code";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { defaultGlobFlags, expandGlob, type GlobIterator, globIterator } from "../../io/files/glob";
import { CSH_FLAGS, expandPattern, GlobFlag } from "../../io/files/wildcards";
import { pathOf } from "../../io/names";
import { toInteger } from "../../values/convert";
import { listOrLast, VOID } from "../../values/value";
import { PackageBuilder } from "../module";

/** A sub that stands in for the operator, and like it has an iterator for each place that calls it. */
function globbing(splits: boolean): Native {
  const iterators = new WeakMap<Site, GlobIterator>();
  return (site, want, args) => {
    if (!iterators.has(site)) iterators.set(site, globIterator());
    return expandGlob(site, want, iterators.get(site)!, args.length > 0 ? args[0] : perl.topic.scalar.get(), splits);
  };
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("File::Glob", "1.37");
  for (const [name, value] of Object.entries({ ...GlobFlag, CSH: CSH_FLAGS, ABEND: -2, NOSPACE: -1, ERROR: 0 }))
    module.constant(`GLOB_${name}`, value);
  module.sub("bsd_glob", (site, want, [pattern, flags = defaultGlobFlags()]) => {
    const text = pathOf(pattern, site, "glob", "pattern");
    return listOrLast(want, text === undefined ? [] : expandPattern(text, toInteger(flags)));
  });
  const names = module.subNames();
  const cshGlob = module.sub("csh_glob", globbing(true));
  const bsdGlob = module.sub("bsd_glob_override", globbing(false));
  module.scalar("DEFAULT_FLAGS", CSH_FLAGS);
  module.exports(loadedAt, { onRequest: [...names, "csh_glob"], tags: { glob: names, bsd_glob: names } });

  module.sub("import", (site, _want, [self, ...wanted]) => {
    const rest = wanted.filter((tag) => {
      if (tag === ":bsd_glob")
        Object.assign(perl.glob("glob", site.hints.package), { imported: "&" }).put("code", bsdGlob);
      if (tag === ":globally") Object.assign(perl.glob("CORE::GLOBAL::glob"), { imported: "&" }).put("code", cshGlob);
      if (tag === ":nocase") module.scalar("DEFAULT_FLAGS", defaultGlobFlags() | GlobFlag.NOCASE);
      if (tag === ":case") module.scalar("DEFAULT_FLAGS", defaultGlobFlags() & ~GlobFlag.NOCASE);
      return tag !== ":globally" && tag !== ":nocase" && tag !== ":case";
    });
    return callCode(perl.glob("Exporter::import").callee, site, VOID, [self, ...rest]);
  });
}
