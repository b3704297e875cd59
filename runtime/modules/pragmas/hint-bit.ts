import { compiling } from "../../core/compiling";
import type { PackageBuilder } from "../module";

/** Makes a package into a pragma that only turns one bit of `$^H` on and off. */
export function defineBitPragma(pragma: PackageBuilder, bit: number): void {
  pragma.scalar("hint_bits", bit);
  pragma.sub("import", () => (compiling().bits |= bit));
  pragma.sub("unimport", () => (compiling().bits &= ~bit));
}
