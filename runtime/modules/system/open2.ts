import type { Site } from "../../core/site";
import { PackageBuilder } from "../module";
import { openChild } from "./open3";

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("IPC::Open2", "1.06");
  module.aliasingSub("open2", (site, _want, [output, input, ...words]) =>
    openChild(site, "open2", [input, output, ">&2", ...words]),
  );
  module.exports(loadedAt, { byDefault: ["open2"] });
}
