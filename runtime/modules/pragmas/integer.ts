import { Hint } from "../../core/hints";
import { PackageBuilder } from "../module";
import { defineBitPragma } from "./hint-bit";

export default function install(): void {
  const integer = new PackageBuilder("integer", "1.01");
  defineBitPragma(integer, Hint.integer);
}
