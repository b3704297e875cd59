import { perl } from "../../core/interpreter";
import { fileStatus } from "../../host/files";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import type { Value } from "../../values/value";
import { carp } from "../carp/messages";
import { architectureName } from "../config/architecture";
import { PackageBuilder } from "../module";
import { PERL_VERSION } from "../version/perl-version";

const isFolder = (path: string): boolean => fileStatus(path)?.isDirectory() ?? false;

/** An entry of `@INC`, after those of its subfolders that hold modules for this release or architecture. */
function withSubfolders(entry: Value): Value[] {
  if (entry instanceof Referent) return [entry];
  const [path, architecture] = [toChars(entry), architectureName()];
  const found = [`${path}/${PERL_VERSION}/${architecture}`, `${path}/${PERL_VERSION}`].filter(isFolder);
  if (isFolder(`${path}/${architecture}/auto`)) found.push(`${path}/${architecture}`);
  return [...found, entry];
}

export default function install(): void {
  const lib = new PackageBuilder("lib", "0.65");
  const searched = perl.glob("INC");
  lib.array("ORIG_INC", searched.array.values());
  lib.sub("import", (site, _want, [, ...entries]) => {
    for (const path of entries.map((entry) => toChars(entry))) {
      if (path === "") carp(site, "Empty compile time value given to use lib");
      else if (!/\.par$/i.test(path) && fileStatus(path)?.isDirectory() === false)
        carp(site, "Parameter to use lib must be directory, not file");
    }
    const seen = new Set<string>();
    const all = entries.flatMap(withSubfolders).concat(searched.array.values());
    searched.array.assign(all.filter((entry) => seen.size < seen.add(toChars(entry)).size));
    return undefined;
  });
  lib.sub("unimport", (_site, _want, [, ...entries]) => {
    const unwanted = new Set(entries.flatMap(withSubfolders).map((entry) => toChars(entry)));
    searched.array.assign(searched.array.values().filter((entry) => !unwanted.has(toChars(entry))));
    return undefined;
  });
}
