// Tie::Hash::NamedCapture, which ties any hash to the named groups of the last match.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { NamedCaptures } from "../../regex/variables";
import { isTrue, toChars } from "../../values/convert";
import { newScalar, referenceTo, ScalarRef } from "../../values/scalar";
import { listOrLast, type Value } from "../../values/value";
import { PackageBuilder } from "../module";

const NAME = "Tie::Hash::NamedCapture";
/** What the object refers to, as in perl. */
const [FIRST_SET, EVERY_GROUP] = [0x100, 0x200];

export function namedCaptureObject(all: boolean, className = NAME): Value {
  const object = referenceTo(newScalar(all ? EVERY_GROUP : FIRST_SET));
  object.blessed = perl.stash(className);
  return object;
}

function keyAfter(hash: NamedCaptures, previous: Value): Value {
  const keys = hash.keys();
  return keys[keys.findIndex((key) => toChars(key) === toChars(previous)) + 1];
}

export function installNamedCapture(): void {
  const tie = new PackageBuilder(NAME);
  const method = (name: string, parameters: string[], body: (hash: NamedCaptures, key: Value, site: Site) => Value) =>
    tie.sub(name, (site, _want, [self, ...args]) => {
      if (args.length !== parameters.length) tie.usage(site, name, parameters.join(", "));
      if (self instanceof ScalarRef) return body(new NamedCaptures(self.target.get() === EVERY_GROUP), args[0], site);
      return /^(STORE|DELETE|CLEAR)$/.test(name) ? body(new NamedCaptures(false), undefined, site) : undefined;
    });
  const refuse = (hash: NamedCaptures, key: Value, site: Site): Value => hash.delete(key, site);
  tie.sub("TIEHASH", (_site, _want, [className, ...options]) => {
    const all = options.findLastIndex((option, index) => index % 2 === 0 && toChars(option) === "all");
    return namedCaptureObject(all >= 0 && isTrue(options[all + 1]), toChars(className));
  });
  tie.sub("flags", (_site, want) => listOrLast(want, [FIRST_SET, EVERY_GROUP]));
  method("FETCH", ["$key"], (hash, key) => hash.fetch(key));
  method("EXISTS", ["$key"], (hash, key) => hash.exists(key));
  method("FIRSTKEY", [], (hash) => hash.keys()[0]);
  method("NEXTKEY", ["$lastkey"], keyAfter);
  method("SCALAR", [], (hash) => hash.scalar());
  method("STORE", ["$key", "$value"], refuse);
  method("DELETE", ["$key"], refuse);
  method("CLEAR", [], refuse);
}

export default function install(): void {
  new PackageBuilder(NAME, "0.13");
}
