import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { binmode } from "../../io/control";
import { openFile, sysopen } from "../../io/open";
import { loadModule } from "../../loader/require";
import { isTrue, toChars } from "../../values/convert";
import { SCALAR, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { openConstants, seekConstants } from "./fcntl-constants";
import { method, newHandleObject, openMode } from "./handle-methods";

function open(site: Site, [io, file, ...rest]: Value[]): Value {
  if (rest.length === 0) return openFile(site, io, file, []);
  const [mode, permissions] = rest;
  if (/^\d+$/.test(toChars(mode))) return sysopen(site, io, file, mode, permissions);
  return openFile(site, io, toChars(mode).includes(":") ? mode : openMode(site, mode), [file]);
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("IO::File", "1.48");
  loadModule("IO::Seekable", loadedAt);
  method(module, "new", "[FILENAME [,MODE [,PERMS]]]", (site, _want, [invocant, ...args]) => {
    const io = newHandleObject(invocant);
    return args.length === 0 || isTrue(callMethod(io, "open", site, SCALAR, args) as Value) ? io : undefined;
  });
  module.sub("new_tmpfile", (site, _want, [invocant = "IO::File"]) => {
    const io = newHandleObject(invocant);
    return openFile(site, io, "+>", [undefined], true) === undefined ? undefined : io;
  });
  method(module, "open", "FILENAME [,MODE [,PERMS]]", (site, _want, args) => open(site, args));
  method(module, "binmode", "[LAYER]", (site, _want, [io, layer]) =>
    isTrue(layer) ? binmode(site, io, layer) : binmode(site, io),
  );
  const names = Object.keys({ ...seekConstants(), ...openConstants() });
  for (const name of names) module.install(name, perl.glob(`Fcntl::${name}`).callee);
  module.array("ISA", ["IO::Handle", "IO::Seekable"]);
  module.exports(loadedAt, { byDefault: names });
}
