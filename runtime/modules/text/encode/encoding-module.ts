// Encode::Encoding, which comes with Encode.
import type { Site } from "../../../core/site";
import { loadModule } from "../../../loader/require";

export default function install(site: Site): void {
  loadModule("Encode", site);
}
