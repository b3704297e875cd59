// The elements lately found undefined, from which a warning completes a name such as `$h{\0}`.
import { toChars } from "../values/convert";
import type { Value } from "../values/value";

const REMEMBERED = 8;
const keys: Value[] = [];
const existed = /* @__PURE__ */ new Uint8Array(REMEMBERED);
let latest = 0;

export function noteMissing(key: Value, exists: boolean): void {
  latest = (latest + 1) & (REMEMBERED - 1);
  keys[latest] = key;
  existed[latest] = exists ? 1 : 0;
}

export function withKey(name: string, key = keys[latest]): string {
  return name.replace("\0", () => (name.endsWith("}") ? `"${toChars(key)}"` : toChars(key)));
}

/** Perl tells which of several operands was undefined by finding it, so an element that does not exist has no name. */
export function nameIfExisting(name: string): string | undefined {
  const written = name.replace(/^within @(.*)/, "$$$1[\0]").replace(/^within %(.*)/, "$$$1{\0}");
  const [, container, bracket] = /^(\$[^[{]+)([[{])/.exec(written) ?? [];
  if (!container) return name;
  const element = withKey(written);
  const pattern = container + (bracket === "[" ? "[\0]" : "{\0}");
  for (let age = 0; age < REMEMBERED; age++) {
    const at = (latest - age) & (REMEMBERED - 1);
    if (withKey(pattern, keys[at] ?? "") === element) return existed[at] ? element : undefined;
  }
  return undefined;
}
