// Attributes on subs and variables, which perl hands to the `attributes` module.
import { loadModule } from "../loader/require";
import { fromChars } from "../values/text";
import type { Referent } from "../values/referent";
import { type Value, VOID } from "../values/value";
import { callMethod } from "./methods";
import type { Site } from "./site";

export function applyAttributes(site: Site, referent: Referent, attributes: Value[], home = site.hints.package): void {
  loadModule("attributes", site);
  callMethod("attributes", "import", site, VOID, [fromChars(home), referent, ...attributes]);
}
