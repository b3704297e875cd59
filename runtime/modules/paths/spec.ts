import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { PackageBuilder } from "../module";

export default function install(loadedAt: Site): void {
  loadModule("File::Spec::Unix", loadedAt);
  new PackageBuilder("File::Spec", "3.84").array("ISA", ["File::Spec::Unix"]);
}
