import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import { isTrue, toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import type { Value } from "../../values/value";
import { callerPackage } from "../carp/callers";
import { inPackage, listOrCount, PackageBuilder } from "../module";
import { selectSymbols, symbolsOfTag } from "./selection";
import { importSymbol, isSigil } from "./symbols";

function exportSymbols(from: string, into: string, specs: Value[], caller: Site): undefined {
  const site = inPackage(caller, "Exporter");
  const symbols = selectSymbols(perl.stash(from), specs, site);
  if (isTrue(perl.glob("Exporter::Verbose").scalar.get()))
    warn(site, `Importing into ${into} from ${from}: ${symbols.toSorted().join(", ")}`);
  for (const symbol of symbols) {
    const [sigil, name] = /^[^\w\x80-\uffff]/.test(symbol) ? [symbol[0], symbol.slice(1)] : ["&", symbol];
    if (!isSigil(sigil)) die(site, `Can't export symbol: ${symbol}`);
    importSymbol(perl.glob(`${into}::${name}`), sigil, perl.glob(`${from}::${name}`), site);
  }
}

/** `export_tags` and `export_ok_tags`. */
function pushTags(variable: string, tags: Value[], site: Site): undefined {
  const stash = perl.stash(site.hints.package);
  const strays: string[] = [];
  for (const tag of tags.length > 0 ? tags : stash.glob("EXPORT_TAGS").hash.keys()) {
    const symbols = symbolsOfTag(stash, tag, site);
    stash.glob(variable).array.pushAll(symbols ?? [tag]);
    if (!symbols) strays.push(toChars(tag));
  }
  if (strays.length > 0 && perl.warnFlag) warn(site, `${strays.join(", ")} are not tags of ${stash.name}`);
}

export default function install(): void {
  const exporter = new PackageBuilder("Exporter", "5.77");
  const level = exporter.stash.glob("ExportLevel");
  for (const name of ["ExportLevel", "Verbose", "Debug"]) exporter.defaultScalar(name, 0);
  exporter.sub("import", (site, _want, [from, ...specs]) => {
    const into = callerPackage(site, toInteger(level.scalar.get()));
    if (toChars(from) !== "Exporter" || toChars(specs[0]) !== "import")
      return exportSymbols(toChars(from), into, specs, site);
    importSymbol(perl.stash(into).glob("import"), "&", exporter.stash.glob("import"), inPackage(site, "Exporter"));
    return undefined;
  });
  exporter.sub("export", (site, _want, [from, into, ...specs]) =>
    exportSymbols(toChars(from), toChars(into), specs, site),
  );
  exporter.sub("export_to_level", (site, want, [from, depth, , ...specs]) =>
    callMethod(from, "export", site, want, [fromChars(callerPackage(site, toInteger(depth))), ...specs]),
  );
  exporter.sub("export_fail", (_site, want, [, ...symbols]) => listOrCount(want, symbols));
  exporter.sub("export_tags", (site, _want, tags) => pushTags("EXPORT", tags, site));
  exporter.sub("export_ok_tags", (site, _want, tags) => pushTags("EXPORT_OK", tags, site));
  exporter.sub("require_version", (site, want, [self, wanted]) =>
    callMethod(self instanceof Referent ? self.blessed?.name : self, "VERSION", site, want, [wanted]),
  );
}
