// The classes of the encoding objects.
import { die } from "../../../core/errors";
import { perl } from "../../../core/interpreter";
import { callMethod } from "../../../core/methods";
import type { Site } from "../../../core/site";
import { hashOf } from "../../../core/dereference";
import { stringify, toChars, toInteger } from "../../../values/convert";
import { newHash, type PerlHash } from "../../../values/hash";
import { Referent } from "../../../values/referent";
import { Scalar, valueOf } from "../../../values/scalar";
import { charsOf, flaggedIf, isBytes, Text } from "../../../values/text";
import { SCALAR, type Slot, type Value } from "../../../values/value";
import { classNameOf, PackageBuilder } from "../../module";
import { Check, type Codec } from "./check";
import { mimeName } from "./names";

export type Direction = "encode" | "decode";

export function convert(site: Site, codec: Codec, direction: Direction, source: Slot, checkValue: Value): Value {
  const value = valueOf(source);
  if (value === undefined) return undefined;
  const string = stringify(value, site);
  const chars = charsOf(string);
  const decodes = direction === "decode";
  if (decodes && typeof string !== "string" && !isBytes(chars)) die(site, "Wide character");
  const check = new Check(site, checkValue);
  const [result, end] = codec[direction](chars, check);
  if (check.consumes && source instanceof Scalar)
    source.set(flaggedIf(!decodes && typeof string !== "string", chars.slice(end)), site);
  return decodes ? new Text(result) : result;
}

export function defineCodecClass(name: string, codecOf: (object: PerlHash) => Codec, version?: string): PackageBuilder {
  const builder = new PackageBuilder(name, version);
  builder.array("ISA", ["Encode::Encoding"]);
  for (const direction of ["encode", "decode"] as const) {
    builder.aliasingSub(direction, (site, _want, [object, source, check]) =>
      convert(site, codecOf(hashOf(valueOf(object), site)), direction, source, valueOf(check)),
    );
  }
  return builder;
}

export function copyOfEncoding(site: Site, object: Value): PerlHash {
  const original = hashOf(object, site);
  return Object.assign(newHash(original.pairs()), { blessed: original.blessed });
}

/** A copy that keeps state of its own, for one stream. */
function renewed(site: Site, object: Value): PerlHash {
  const copy = copyOfEncoding(site, object);
  copy.store("renewed", toInteger(copy.fetch("renewed")) + 1);
  return copy;
}

export function defineBaseClass(define: (site: Site, object: Value, names: Value[]) => Value): void {
  const base = new PackageBuilder("Encode::Encoding", "2.08");
  const method = (name: string, body: (site: Site, object: Value, args: Value[]) => Value): unknown =>
    base.sub(name, (site, _want, [object, ...args]) => body(site, object, args));
  method("Define", (site, object, names) => {
    if (object instanceof Referent) return define(site, object, names);
    const made = newHash(["Name", names[0]]);
    made.blessed = perl.stash(toChars(object));
    return define(site, made, names);
  });
  method("name", (site, object) => hashOf(object, site).fetch("Name"));
  method("mime_name", (site, object) => mimeName(toChars(callMethod(object, "name", site, SCALAR) as Value)));
  method("renew", renewed);
  method("renewed", (site, object) => toInteger(hashOf(object, site).fetch("renewed")));
  method("needs_lines", () => 0);
  method("perlio_ok", () => 1);
  for (const [name, target] of Object.entries({ toUnicode: "decode", fromUnicode: "encode" })) {
    base.aliasingSub(name, (site, want, [object, ...args]) => callMethod(object, target, site, want, args));
  }
  for (const name of ["encode", "decode"]) {
    method(name, (site, object) => die(site, `${classNameOf(object)}->${name}() not defined!`));
  }
}
