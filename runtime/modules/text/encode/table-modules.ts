// Encode::Byte, Encode::JP and their kin. A table is read on its first use, so each may as well define them all.
import type { Site } from "../../../core/site";
import { loadModule } from "../../../loader/require";
import { tableNames } from "./names";
import { defineBuiltIn } from "./registry";

export default function install(site: Site): void {
  loadModule("Encode", site);
  for (const name of Object.values(tableNames()).flat()) defineBuiltIn("Encode::XS", name);
}
