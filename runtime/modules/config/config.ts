import { die, raise } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { nothing, type Value } from "../../values/value";
import { ComputedHash } from "../computed-hash";
import { importSymbol } from "../exporter/symbols";
import { inPackage, listOrCount, PackageBuilder } from "../module";
import { search } from "../patterns/matching";
import { readSettings, type Settings } from "./settings";

class Configuration extends ComputedHash {
  override store(_key: Value, _value: Value, site?: Site): void {
    this.delete(undefined, site);
  }

  override delete(_key: Value, site?: Site): Value {
    raise(site, "%Config::Config is read-only\n");
  }
}

function installReports(config: PackageBuilder, settings: () => Settings): void {
  const line = (name: string): string =>
    `${name}='${settings().has(name) ? (settings().get(name) ?? "undef") : "UNKNOWN"}'`;
  const listing = (names: Iterable<string>, indent = ""): string =>
    Array.from(names, (name) => `${indent}${line(name)}\n`).join("");
  config.sub("config_sh", () => listing(settings().keys()));
  config.sub("myconfig", () => {
    const release = ["revision", "patchlevel", "subversion"].map((name) => settings().get(name));
    const title = `Summary of my perl5 (revision ${release[0]} version ${release[1]} subversion ${release[2]}) configuration:\n`;
    return title + listing(["osname", "archname", "useithreads", "ivsize", "nvsize", "byteorder"], "  ");
  });
  config.sub("config_re", (site, want, [pattern]) => {
    const names = [...settings().keys()].filter((name) => search(`^(?:${toChars(pattern)})$`, name, site));
    return listOrCount(want, names.map(line));
  });
  config.sub("config_vars", (site, want, names) =>
    callMethod(
      perl.glob("STDOUT"),
      "print",
      site,
      want,
      names.map((name) => `${line(toChars(name))};\n`),
    ),
  );
  for (const name of ["bincompat_options", "non_bincompat_options", "local_patches", "header_files", "compile_date"])
    config.sub(name, (_site, want) => nothing(want));
}

export default function install(): void {
  const config = new PackageBuilder("Config", "5.036000");
  let known: Settings | undefined;
  const settings = (): Settings => (known ??= readSettings());
  const table = config.stash.glob("Config");
  table.hash.setMagic(
    new Configuration(
      () => [...settings().keys()],
      (name) => settings().get(name),
    ),
  );
  installReports(config, settings);
  const offered = config.subNames();
  config.array("EXPORT", ["%Config"]);
  config.array("EXPORT_OK", [...offered]);
  config.sub("import", (site, _want, [, ...names]) => {
    const [into, inside] = [perl.stash(site.hints.package), inPackage(site, "Config")];
    for (const name of names.length > 0 ? names.map((given) => toChars(given)) : ["%Config"]) {
      if (name === "%Config") importSymbol(into.glob("Config"), "%", table, inside);
      else if (offered.includes(name)) importSymbol(into.glob(name), "&", config.stash.glob(name), inside);
      else die(site, `"${name}" is not exported by the Config module\n`);
    }
    return undefined;
  });
}
