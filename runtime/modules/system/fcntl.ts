import type { Site } from "../../core/site";
import { toInteger } from "../../values/convert";
import { PackageBuilder, subroutineEntry } from "../module";
import { defineConstants } from "./constants";
import * as tables from "./fcntl-constants";

export default function install(loadedAt: Site): void {
  const fcntl = new PackageBuilder("Fcntl", "1.15");
  for (const [type, bits] of Object.entries(tables.FILE_TYPES))
    fcntl.sub(
      `S_IS${type}`,
      (site, _want, [mode]) => (toInteger(mode, subroutineEntry(site)) & tables.FILE_TYPE_MASK) === bits,
    );
  fcntl.sub("S_IMODE", (site, _want, [mode]) => toInteger(mode, subroutineEntry(site)) & 0o7777);
  fcntl.sub("S_IFMT", (_site, _want, args) => (args.length > 0 ? toInteger(args[0]) : -1) & tables.FILE_TYPE_MASK);
  const functions = fcntl.subNames().filter((name) => name.startsWith("S_I"));

  const usual = { ...tables.controlConstants(), ...tables.openConstants() };
  const [flock, seek, mode] = [tables.lockConstants(), tables.seekConstants(), tables.modeConstants()];
  const compatible = tables.compatibilityConstants();
  const optional = { ...flock, ...seek, ...mode, ...compatible, ...tables.untaggedConstants() };
  defineConstants(fcntl, { ...usual, ...optional });
  fcntl.exports(loadedAt, {
    byDefault: Object.keys(usual),
    onRequest: [...Object.keys(optional), ...functions],
    tags: {
      flock: Object.keys(flock),
      seek: Object.keys(seek),
      Fcompat: Object.keys(compatible),
      mode: [...Object.keys(mode), ...functions],
    },
  });
}
