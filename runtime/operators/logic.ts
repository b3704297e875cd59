// `!` and `isa`.
import { callScalar } from "../core/calls";
import { inheritsFrom } from "../core/inheritance";
import { findMethod } from "../core/methods";
import type { Site } from "../core/site";
import { isTrue, toChars } from "../values/convert";
import { Referent } from "../values/referent";
import type { Value } from "../values/value";
import { overloadedUnary } from "./overload";

export const not = (a: Value, site: Site): Value => (typeof a === "object" ? notObject(a, site) : !isTrue(a));

function notObject(a: Value, site: Site): Value {
  const outcome = overloadedUnary("!", a, site);
  return outcome ? outcome.value : !isTrue(a, site);
}

export function isa(object: Value, className: Value, site: Site): boolean {
  if (!(object instanceof Referent) || !object.blessed) return false;
  const method = findMethod(object.blessed, "isa");
  if (method && method.fullName !== "UNIVERSAL::isa")
    return isTrue(callScalar(method, site, [object, className]), site);
  return inheritsFrom(object.blessed, toChars(className, site, 1));
}
