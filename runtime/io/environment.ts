// `%ENV`, a view of the host's environment.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { environmentVariable, host, setEnvironmentVariable } from "../host/host";
import { encodeUtf8 } from "../text/utf8";
import { toChars } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { isBytes } from "../values/text";
import type { Value } from "../values/value";

/** Like output, it is bytes if it can be. With a site, it warns when it cannot. */
function asBytes(value: Value, site?: Site, operation?: string): string {
  const chars = toChars(value);
  if (typeof value === "string" || isBytes(chars)) return chars;
  warnIf(site, "utf8", `Wide character in ${operation}`, true);
  return encodeUtf8(chars);
}

export class EnvironmentMagic extends HashMagic {
  /** Those given undef, which a child sees as empty. */
  private readonly undefinedNames = new Set<string>();

  fetch(key: Value): Value {
    const name = asBytes(key);
    const value = environmentVariable(name);
    return value === "" && this.undefinedNames.has(name) ? undefined : value;
  }

  store(key: Value, value: Value, site?: Site): void {
    const name = asBytes(key, site, "setenv key");
    setEnvironmentVariable(name, asBytes(value, site, "setenv"));
    if (value === undefined) this.undefinedNames.add(name);
    else this.undefinedNames.delete(name);
  }

  exists(key: Value): boolean {
    return host().environment.has(asBytes(key));
  }

  delete(key: Value): Value {
    const old = this.fetch(key);
    setEnvironmentVariable(asBytes(key), undefined);
    return old;
  }

  keys(): Value[] {
    return [...host().environment.keys()];
  }

  override localize(): () => void {
    const saved = this.keys().map((name) => [name, this.fetch(name)]);
    this.clear();
    return () => {
      this.clear();
      for (const [name, value] of saved) this.store(name, value);
    };
  }
}
