import { Hint } from "../../core/hints";
import { PackageBuilder } from "../module";
import { defineBitPragma } from "../pragmas/hint-bit";

export default function install(): void {
  const utf8 = new PackageBuilder("utf8", "1.24");
  defineBitPragma(utf8, Hint.utf8);
}
