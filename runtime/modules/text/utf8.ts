import { compiling } from "../../core/compiling";
import { Hint } from "../../core/hints";
import { PackageBuilder } from "../module";

export default function install(): void {
  const utf8 = new PackageBuilder("utf8", "1.24");
  utf8.scalar("hint_bits", Hint.utf8);
  utf8.sub("import", () => (compiling().bits |= Hint.utf8));
  utf8.sub("unimport", () => (compiling().bits &= ~Hint.utf8));
}
