// The part of PerlIO that exists before any module is loaded.
import { die } from "../../core/errors";
import { globIfHandle, handleGlob } from "../../io/lookup";
import { isLayerName, layerNames } from "../../io/streams/layers";
import { newScalar, referenceTo } from "../../values/scalar";
import { isTrue, toChars } from "../../values/convert";
import { perl } from "../../core/interpreter";
import { listOrLast, type Value } from "../../values/value";
import { PackageBuilder } from "../module";

export const UTF8_FLAG = 0x8000;

/** The name, argument and flags of each layer. */
function details(names: string[]): Value[] {
  return names.flatMap((written, index) => {
    const [, name, argument] = /^(\w+)(?:\((.*)\))?$/s.exec(written)!;
    return name === "utf8" ? [] : [name, argument, names[index + 1] === "utf8" ? UTF8_FLAG : 0];
  });
}

export function installPerlIo(): void {
  // Every handle is an `IO::Handle`, whether or not either class has been loaded.
  new PackageBuilder("IO::File").array("ISA", ["IO::Handle", "IO::Seekable", "Exporter"]);
  const perlio = new PackageBuilder("PerlIO");
  perlio.sub(
    "get_layers",
    (site, want, [handle, ...options]) => {
      if (options.length % 2 !== 0) perlio.usage(site, "get_layers", "filehandle[,args]");
      let detailed = false;
      for (let i = 0; i < options.length; i += 2) {
        const option = toChars(options[i]);
        if (option === "details") detailed = isTrue(options[i + 1]);
        else if (option !== "input" && option !== "output") die(site, `get_layers: unknown argument '${option}'`);
      }
      const stream = (globIfHandle(handle, site) ?? handleGlob(toChars(handle), site)).slots.io?.stream;
      const names = stream ? layerNames(stream) : [];
      return listOrLast(want, detailed ? details(names) : names);
    },
    "*;@",
  );

  const layer = new PackageBuilder("PerlIO::Layer");
  layer.sub("find", (_site, _want, [, name]) => {
    if (!isLayerName(toChars(name))) return undefined;
    return Object.assign(referenceTo(newScalar(name)), { blessed: perl.stash("PerlIO::Layer") });
  });
}
