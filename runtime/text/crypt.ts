import { callScalar } from "../core/calls";
import { die } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { loadModule } from "../loader/require";
import { toChars } from "../values/convert";
import { isBytes } from "../values/text";
import type { Value } from "../values/value";

/** The ciphers are a module of their own, so that only a program that calls `crypt` carries them. */
export function crypt(site: Site, password: Value, salt: Value): Value {
  const bytes = toChars(password, site, 0);
  if (!isBytes(bytes)) die(site, "Wide character in crypt");
  loadModule("Internals::Crypt", site);
  return callScalar(perl.glob("Internals::Crypt::hash").callee, site, [bytes, toChars(salt, site, 1)]);
}
