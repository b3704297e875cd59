// Data::Dumper.
import { bless } from "../../builtins/references";
import { Code } from "../../core/code";
import { hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import { newArray, PerlArray } from "../../values/array";
import { isTrue, stringify, toChars, toNumber } from "../../values/convert";
import { newHash, PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import { LIST, type Result, SCALAR, type Value, type Want } from "../../values/value";
import { setting } from "../extension/arguments";
import { elementSlot } from "../extension/structure";
import { listOrCount, PackageBuilder } from "../module";
import { Dump, type Seen } from "./dump";
import { doubleQuoted } from "./quoting";
import { fieldOf, OPTIONS, styleOf } from "./style";

/** By the object's `seen` hash, so that replacing that forgets them. */
const seenTables = new WeakMap<PerlHash, Seen>();

function seenOf(self: PerlHash, site: Site): Seen {
  const key = self.hashAt("seen", site);
  if (!seenTables.has(key)) seenTables.set(key, new Map());
  return seenTables.get(key)!;
}

const isPlainArray = (value: Value): value is PerlArray => value instanceof PerlArray && !value.blessed;

function setSpacing(self: PerlHash, spaced: boolean): void {
  self.storePairs(["xpad", spaced ? "  " : "", "sep", spaced ? "\n" : ""]);
}

function create(site: Site, _want: Want, [className, values, names]: Value[]): Value {
  if (!isPlainArray(values)) die(site, "Usage:  PACKAGE->new(ARRAYREF, [ARRAYREF])");
  const self = newHash(["level", 0, "apad", "", "seen", newHash(), "todump", values]);
  self.store("names", isPlainArray(names) ? names : newArray());
  const stash = perl.stash("Data::Dumper");
  for (const option in OPTIONS) self.store(fieldOf(option), stash.glob(option).scalar.get());
  setSpacing(self, toNumber(self.fetch("indent")) > 0);
  return bless(site, self, className);
}

/** A name that starts with `*` stands for the variable that the value refers to. */
function variableName(given: string, value: Value, codeSigil: string): string {
  if (given[0] !== "*") return given[0] === "$" ? given : `$${given}`;
  const sigil =
    value instanceof PerlArray ? "@" : value instanceof PerlHash ? "%" : value instanceof Code ? codeSigil : "$";
  return sigil + given.slice(1);
}

function dump(site: Site, want: Want, [invocant, ...args]: Value[], pure?: boolean): Result {
  const self = hashOf(
    invocant instanceof Referent ? invocant : (callMethod(invocant, "new", site, SCALAR, args) as Value),
    site,
  );
  const style = styleOf(
    self,
    pure ?? (isTrue(setting("Data::Dumper::Useperl")) || isTrue(self.fetch("useperl"))),
    site,
  );
  const writer = new Dump(style, seenOf(self, site), site);
  const [values, names] = [self.arrayAt("todump", site), self.arrayAt("names", site)];
  const texts = Array.from({ length: values.length }, (_, index) => {
    const given = names.fetch(index);
    const name =
      given === undefined ? `$${style.varname}${index + 1}` : variableName(toChars(given), values.fetch(index), "*");
    return writer.statement(elementSlot(values, index, site), name);
  });
  return want === LIST ? texts.map(fromChars) : fromChars(texts.join(""));
}

function seen(site: Site, want: Want, [self, given]: Value[]): Result {
  const table = seenOf(hashOf(self, site), site);
  if (!(given instanceof PerlHash)) {
    const pairs = [...table].flatMap(([referent, { name }]) => [fromChars(name), referent]);
    return listOrCount(want, pairs);
  }
  for (const key of given.keys(site)) {
    const [value, name] = [given.fetch(key, site), toChars(key)];
    if (value instanceof Referent)
      table.set(value, { name: variableName(name, value, "&").replace(/^[@%&]/, "\\$&"), finished: false });
    else if (value === undefined) warn(site, `Value of ref must be defined; ignoring undefined item $${name}`);
    else warn(site, `Only refs supported, ignoring non-ref item $${name}`);
  }
  return self;
}

function installAccessors(dumper: PackageBuilder): void {
  for (const [option, initial] of Object.entries(OPTIONS)) {
    dumper.defaultScalar(option, initial);
    dumper.sub(option, (site, _want, args) => {
      const self = hashOf(args[0], site);
      if (args.length < 2) return self.fetch(fieldOf(option));
      if (option === "Indent") setSpacing(self, toNumber(args[1]) !== 0);
      self.store(fieldOf(option), args[1]);
      return args[0];
    });
  }
  for (const [method, field] of Object.entries({ Values: "todump", Names: "names" })) {
    dumper.sub(method, (site, want, [object, list]) => {
      const self = hashOf(object, site);
      if (list === undefined) return listOrCount(want, self.arrayAt(field, site).values());
      if (!isPlainArray(list)) die(site, `Argument to ${method}, if provided, must be array ref`);
      self.store(field, newArray(list.values()));
      return object;
    });
  }
}

export default function install(loadedAt: Site): void {
  const dumper = new PackageBuilder("Data::Dumper", "2.184");
  installAccessors(dumper);
  dumper.sub("new", create);
  dumper.sub("Seen", seen);
  dumper.sub("Reset", (site, _want, [self]) => (hashOf(self, site).store("seen", newHash()), self));
  dumper.sub("Dump", dump);
  dumper.sub("Dumpxs", (site, want, args) => dump(site, want, args, false), "$;$$");
  dumper.sub("Dumpperl", (site, want, args) => dump(site, want, args, true));
  dumper.sub("Dumper", (site, want, values) => callMethod(dumper.name, "Dump", site, want, [newArray(values)]));
  dumper.sub("DumperX", (site, want, values) => callMethod(dumper.name, "Dumpxs", site, want, [newArray(values)]));
  dumper.sub("qquote", (_site, _want, [text, high]) => doubleQuoted(stringify(text), toChars(high)));
  dumper.exports(loadedAt, { byDefault: ["Dumper"], onRequest: ["DumperX"] });
}
