import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { SEEK_SET } from "../../host/channel";
import { EINVAL, fail } from "../../host/errors";
import { seek, sysseek, tell, ZERO_BUT_TRUE } from "../../io/control";
import { handleGlob } from "../../io/lookup";
import { loadModule } from "../../loader/require";
import { toInteger } from "../../values/convert";
import { PackageBuilder } from "../module";
import { seekConstants } from "./fcntl-constants";
import { method } from "./handle-methods";

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("IO::Seekable", "1.48");
  loadModule("IO::Handle", loadedAt);
  loadModule("Fcntl", loadedAt);
  for (const [name, builtin] of Object.entries({ seek, sysseek }))
    method(module, name, "POS, WHENCE", (site, _want, [io, offset, whence]) => builtin(site, io, offset, whence));
  method(module, "tell", "", (site, _want, [io]) => tell(site, io));
  // A position is opaque, but must be true.
  method(module, "getpos", "", (site, _want, [io]) => {
    const position = handleGlob(io, site).slots.io?.stream?.tell();
    return position === 0 ? ZERO_BUT_TRUE : position;
  });
  method(module, "setpos", "POS", (site, _want, [io, position]) => {
    const stream = position === undefined ? undefined : handleGlob(io, site).slots.io?.stream;
    return stream?.seek(toInteger(position), SEEK_SET) ? ZERO_BUT_TRUE : fail(EINVAL);
  });
  const names = Object.keys(seekConstants());
  for (const name of names) module.install(name, perl.glob(`Fcntl::${name}`).callee);
  module.exports(loadedAt, { byDefault: names });
}
