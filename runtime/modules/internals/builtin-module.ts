// `use builtin`, whose functions are already there.
import { PackageBuilder } from "../module";

export default function install(): void {
  new PackageBuilder("builtin", "0.006");
}
