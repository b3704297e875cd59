// The `builtin` package, whose functions exist without loading anything.
import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { stringify, toChars, toNumeric } from "../../values/convert";
import { charsOf, Dual, flaggedIf, Text } from "../../values/text";
import { Hint } from "../../core/hints";
import { LIST, SCALAR, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { blessed, isWeakSlot, refaddr, reftype, setWeak } from "../util/references";

/** As text, since V8 loads the tables for a property as soon as it sees one. */
const PADDING = String.raw`^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$`;
let padding: RegExp | undefined;

function trim(value: Value, site: Site): Value {
  const string = stringify(value, { hints: site.hints, line: site.line, operation: "trim" });
  return flaggedIf(string instanceof Text, charsOf(string).replace((padding ??= new RegExp(PADDING, "gu")), ""));
}

const rounding =
  (round: (n: number) => number) =>
  (value: Value, site: Site): Value =>
    round(Number(toNumeric(value, site)));

const UNARY: Readonly<Record<string, (value: Value, site: Site) => Value>> = {
  blessed,
  refaddr,
  reftype,
  trim,
  ceil: /* @__PURE__ */ rounding(Math.ceil),
  floor: /* @__PURE__ */ rounding(Math.floor),
  is_bool: (value) => typeof value === "boolean",
  created_as_number: (value) => typeof value === "number" || typeof value === "bigint",
  created_as_string: (value) => typeof value === "string" || value instanceof Text || value instanceof Dual,
};

export function installBuiltin(): void {
  const builtin = new PackageBuilder("builtin");
  builtin.constant("true", true);
  builtin.constant("false", false);
  for (const [name, body] of Object.entries(UNARY)) builtin.unarySub(name, body, "arg");
  builtin.variableSub("weaken", (slot, site) => setWeak(slot, true, site), "arg");
  builtin.variableSub("unweaken", (slot, site) => setWeak(slot, false, site), "arg");
  builtin.variableSub("is_weak", isWeakSlot, "arg");
  builtin.sub(
    "indexed",
    (site, want, items) => {
      if (want === LIST) return items.flatMap((item, index) => [index, item]);
      if (want === SCALAR)
        warnIf(site, "scalar", "Useless use of builtin::indexed in scalar context; use 2 * scalar(@_) instead");
      else warnIf(site, "void", "Useless use of builtin::indexed in void context");
      return 2 * items.length;
    },
    "@",
  );
  builtin.sub("import", (site, _want, [, ...names]) => {
    const state = compiling();
    if (state.depth === 0) die(site, "builtin::import can only be called at compile time");
    for (const name of names.map((given) => toChars(given))) {
      if (name === "import" || !builtin.stash.find(name)?.code)
        die(site, `'${name}' is not recognised as a builtin function`);
      // The import is lexical, so it is a hint for the parser rather than an entry in the caller's package.
      state.hash.store(`builtin/${name}`, 1);
      state.bits |= Hint.localizeHash;
    }
    return undefined;
  });
}
