// `ref`, `bless` and `lock`.
import { isHash } from "../core/dereference";
import { die } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { warnIf } from "../core/warnings";
import { blessInto } from "../lifetimes/global";
import { isOverloaded } from "../operators/overload";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { dieReadOnly, ReadOnly, Scalar, ScalarRef } from "../values/scalar";
import type { PerlString, Value } from "../values/value";

export function ref(_site: Site, value: Value): PerlString {
  if (typeof value !== "object" || !(value instanceof Referent)) return "";
  return value.blessed === undefined ? value.type : value.blessed.label;
}

export function bless(site: Site, object: Value, ...className: [Value?]): Value {
  const name = className.length === 0 ? site.hints.package : className[0];
  const stash = typeof name === "string" && name !== "" ? perl.stash(name) : classNamedBy(name, site);
  blessInto(isHash(object) ? object : blessable(object, site), stash);
  return object;
}

function blessable(object: Value, site: Site): Referent {
  if (!(object instanceof Referent)) die(site, "Can't bless non-reference value");
  if (object instanceof ScalarRef && object.target.findMagic(ReadOnly)) dieReadOnly(site);
  return object;
}

function classNamedBy(name: Value, site: Site): Stash {
  if (name instanceof Referent && !(name.blessed && isOverloaded(name.blessed)))
    die(site, "Attempt to bless into a reference");
  const chars = toChars(name, site, 1);
  if (chars === "") warnIf(site, "misc", "Explicit blessing to '' (assuming package main)");
  return perl.stash(chars || "main");
}

/** With one thread there is nothing to lock. */
export const lock = (_site: Site, variable: Scalar | Referent): Value =>
  variable instanceof Scalar ? variable.get() : variable;
