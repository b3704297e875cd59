// `no overloading`, for all operators or, through a mask in `%^H`, for some.
import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { NO_OVERLOADING, overloadableOperators } from "../../operators/overload-table";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";

const KEY = "overloading";

function editedMask(operators: Value[], off: boolean, site: Site): string {
  const bytes = Array.from(toChars(compiling().hash.fetch(KEY)), (char) => char.charCodeAt(0));
  for (const operator of operators) {
    const bit = overloadableOperators().indexOf(toChars(operator));
    if (bit < 0) die(site, `'${toChars(operator)}' is not a valid overload`);
    bytes[bit >> 3] = off ? bytes[bit >> 3] | (1 << (bit & 7)) : bytes[bit >> 3] & ~(1 << (bit & 7));
  }
  return Array.from(bytes, (byte) => String.fromCharCode(byte ?? 0)).join("");
}

export default function install(): void {
  const module = new PackageBuilder("overloading", "0.02");
  module.sub("import", (site, _want, [, ...operators]) => {
    const mask = operators.length > 0 ? editedMask(operators, false, site) : "";
    if (/[^\0]/.test(mask)) return compiling().hash.store(KEY, mask);
    compiling().bits &= ~NO_OVERLOADING;
    return compiling().hash.delete(KEY);
  });
  module.sub("unimport", (site, _want, [, ...operators]) => {
    const { hash, bits } = compiling();
    if (operators.length === 0) hash.delete(KEY);
    else if (hash.exists(KEY) || !(bits & NO_OVERLOADING)) hash.store(KEY, editedMask(operators, true, site));
    return (compiling().bits |= NO_OVERLOADING);
  });
}
