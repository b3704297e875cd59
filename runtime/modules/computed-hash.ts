// A package's read-only hash whose values are worked out when asked for, so that loading the module costs nothing.
import type { Site } from "../core/site";
import { toChars } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { dieReadOnly } from "../values/scalar";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";

export class ComputedHash extends HashMagic {
  constructor(
    private readonly names: () => readonly string[],
    private readonly compute: (name: string) => Value,
  ) {
    super();
  }

  fetch(key: Value): Value {
    return this.exists(key) ? this.compute(toChars(key)) : undefined;
  }

  exists(key: Value): boolean {
    return this.names().includes(toChars(key));
  }

  keys(): Value[] {
    return this.names().map(fromChars);
  }

  store(_key: Value, _value: Value, site?: Site): void {
    dieReadOnly(site);
  }

  delete(_key: Value, site?: Site): Value {
    dieReadOnly(site);
  }
}
