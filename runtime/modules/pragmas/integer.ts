import { compiling } from "../../core/compiling";
import { Hint } from "../../core/hints";
import { PackageBuilder } from "../module";

export default function install(): void {
  const integer = new PackageBuilder("integer", "1.01");
  integer.scalar("hint_bits", Hint.integer);
  integer.sub("import", () => (compiling().bits |= Hint.integer));
  integer.sub("unimport", () => (compiling().bits &= ~Hint.integer));
}
