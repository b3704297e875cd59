// The subs that exist before any module is loaded.
import { installCoreMro } from "./classes/mro-core";
import { installUniversal } from "./classes/universal";
import { installBuiltin } from "./internals/builtin";
import { installInternals } from "./internals/internals";
import { installPerlIo } from "./system/perlio";
import { installCorePatterns } from "./patterns/core";
import { installUtf8 } from "./text/utf8-core";
import { installBootMarker } from "./loading/extensions";
import { installVersionClass } from "./version/class";

export function installCore(): void {
  installUniversal();
  installCoreMro();
  installInternals();
  installPerlIo();
  installUtf8();
  installVersionClass();
  installBuiltin();
  installBootMarker();
  installCorePatterns();
}
