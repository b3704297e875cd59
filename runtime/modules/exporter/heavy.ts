// Exporter::Heavy, whose subs a few modules call by name.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { PackageBuilder } from "../module";

export default function install(site: Site): void {
  loadModule("Exporter", site);
  const heavy = new PackageBuilder("Exporter::Heavy", "5.77");
  for (const name of ["export", "export_to_level", "export_tags", "export_ok_tags", "require_version"])
    heavy.install(`heavy_${name}`, perl.glob(name, "Exporter").codeReference);
}
