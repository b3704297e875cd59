// Sys::Hostname.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { fromNative } from "../host/bytes";
import { nodeModule } from "../host/node";
import { PackageBuilder } from "./module";

export default function install(loadedAt: Site): void {
  const sys = new PackageBuilder("Sys::Hostname", "1.24");
  const { scalar: remembered } = sys.stash.glob("host");
  sys.sub("hostname", (site, _want, args) => {
    if (args.length > 0) die(site, "hostname() does not accepts arguments (it used to silently discard any provided)");
    return remembered.get() ?? remembered.set(fromNative(nodeModule("os").hostname()));
  });
  sys.exports(loadedAt, { byDefault: ["hostname"] });
}
