// `use overload`, which installs each operator as a method named like `(+`.
import { Code } from "../../core/code";
import { compiling } from "../../core/compiling";
import { codeReference } from "../../core/dereference";
import { Hint } from "../../core/hints";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { warn } from "../../core/warnings";
import { plainString } from "../../operators/overload";
import { findEntry, isPlaceholder, overloadableOperators } from "../../operators/overload-table";
import { stringify, toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { nothing, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { isEnabled } from "../pragmas/warning-checks";
import { registerCategory } from "../pragmas/warning-masks";

/** `%overload::ops`. */
const GROUPS = {
  with_assign: "+ - * / % ** << >> x .",
  assign: "+= -= *= /= %= **= <<= >>= x= .=",
  num_comparison: "< <= >  >= == !=",
  "3way_comparison": "<=> cmp",
  str_comparison: "lt le gt ge eq ne",
  binary: "& &= | |= ^ ^= &. &.= |. |.= ^. ^.=",
  unary: "neg ! ~ ~.",
  mutators: "++ --",
  func: "atan2 cos sin exp abs log sqrt int",
  conversion: 'bool "" 0+ qr',
  iterators: "<>",
  filetest: "-X",
  dereferencing: "${} @{} %{} &{} *{}",
  matching: "~~",
  special: "nomethod fallback =",
};

const LITERAL_HINTS = new Map<string, number>([
  ["integer", Hint.newInteger],
  ["float", Hint.newFloat],
  ["binary", Hint.newBinary],
  ["q", Hint.newString],
  ["qr", Hint.newPattern],
]);

function complain(site: Site, message: string): void {
  if (isEnabled(site, "overload")) warn(site, message);
}

function entryName(operator: Value, site: Site): string {
  const name = toChars(operator);
  if (name === "fallback") return "()";
  if (!overloadableOperators().includes(name)) complain(site, `overload arg '${name}' is invalid`);
  return `(${name}`;
}

function installOperators(stash: Stash, pairs: Value[], nil: Code, site: Site): void {
  stash.glob("((").put("code", nil);
  for (let i = 0; i < pairs.length; i += 2) {
    const glob = stash.glob(entryName(pairs[i], site));
    const handler = pairs[i + 1];
    const isCode = handler instanceof Referent && glob.name !== "()";
    if (!isCode) glob.scalar.set(handler);
    glob.put("code", isCode ? codeReference(handler, site) : nil);
  }
}

const classOf = (thing: Value): Stash | undefined =>
  thing instanceof Referent ? thing.blessed : perl.findStash(toChars(thing));

function methodFor(thing: Value, operator: string): Code | undefined {
  const stash = classOf(thing);
  const entry = stash && findEntry(stash, `(${operator}`);
  return entry && isPlaceholder(entry.code!) ? findMethod(stash, toChars(entry.scalar.get())) : entry?.code;
}

function overloadLiterals(pairs: Value[], site: Site): void {
  for (let i = 0; i < pairs.length; i += 2) {
    const kind = toChars(pairs[i]);
    const handler = pairs[i + 1];
    const bit = LITERAL_HINTS.get(kind);
    if (i + 1 === pairs.length) complain(site, "Odd number of arguments for overload::constant");
    else if (!bit) complain(site, `'${kind}' is not an overloadable type`);
    else if (!(handler instanceof Code)) complain(site, `'${toChars(handler ?? "undef")}' is not a code reference`);
    else {
      compiling().hash.store(kind, handler);
      compiling().bits |= bit;
    }
  }
}

function restoreLiterals(pairs: Value[]): void {
  for (let i = 0; i < pairs.length; i += 2) {
    compiling().hash.delete(pairs[i]);
    compiling().bits &= ~(LITERAL_HINTS.get(toChars(pairs[i])) ?? 0);
  }
}

export default function install(): void {
  const module = new PackageBuilder("overload", "1.35");
  registerCategory("overload");
  const nil = module.sub("nil", (_site, want) => nothing(want));
  module.stash.glob("ops").hash.assign(Object.entries(GROUPS).flat());
  module.sub(
    "import",
    (site, _want, args) => void installOperators(perl.stash(site.hints.package), args.slice(1), nil, site),
  );
  module.sub(
    "OVERLOAD",
    (site, _want, [name, ...pairs]) => void installOperators(perl.stash(toChars(name)), pairs, nil, site),
  );
  module.sub("unimport", (site, _want, args) => {
    const stash = perl.stash(site.hints.package);
    installOperators(stash, [], nil, site);
    for (const operator of args.slice(1)) stash.remove(entryName(operator, site));
    return undefined;
  });
  module.sub("Overloaded", (_site, _want, [thing]) => {
    const stash = classOf(thing);
    return stash && (findEntry(stash, "()") ?? findEntry(stash, "(("));
  });
  module.sub("OverloadedStringify", (_site, _want, [thing]) =>
    ['""', "0+", "bool", "nomethod"].map((operator) => methodFor(thing, operator)).find(Boolean),
  );
  module.sub("Method", (_site, _want, [thing, operator]) => methodFor(thing, toChars(operator)));
  module.sub("mycan", (_site, _want, [name, method]) => findEntry(perl.stash(toChars(name)), toChars(method)));
  const plain = module.sub("AddrRef", (_site, _want, [value]) =>
    value instanceof Referent ? plainString(value) : stringify(value),
  );
  module.install("StrVal", plain);
  module.sub("constant", (site, _want, pairs) => void overloadLiterals(pairs, site));
  module.sub("remove_constant", (_site, _want, pairs) => void restoreLiterals(pairs));
}
