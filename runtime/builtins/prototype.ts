// `prototype`, of a sub or of a built-in function.
import { namedCode } from "../core/dereference";
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { builtins } from "./catalogue";

/** The keywords outside the catalogue that have the empty prototype, and those that have none. */
const NULLARY = "__FILE__ __LINE__ __PACKAGE__ break continue";
const SYNTAX =
  "__DATA__ __END__ AUTOLOAD BEGIN CHECK DESTROY END INIT UNITCHECK and catch cmp default defer else elsif eq eval " +
  "exec finally for foreach format ge given goto grep gt if isa last le local lt m map my ne next no or our " +
  "package print printf q qq qr qw qx redo require return s say sort state sub system tr try unless until use " +
  "when while x xor y";

export function builtinPrototype(name: string, site: Site): string | undefined {
  if (NULLARY.split(" ").includes(name)) return "";
  if (name === "not") return "$;";
  if (name === "evalbytes") return "_";
  if (builtins.has(name) || SYNTAX.split(" ").includes(name)) return builtins.get(name)?.prototype;
  die(site, `Can't find an opnumber for '${name}'`);
}

export function prototypeOf(site: Site, sub: Value): Value {
  const name = sub instanceof Referent ? "" : toChars(sub, site);
  if (name.startsWith("CORE::") && !name.startsWith("CORE::GLOBAL::"))
    return builtinPrototype(name.slice("CORE::".length), site);
  const prototype = namedCode(sub, site)?.info.prototype;
  return prototype && fromChars(prototype);
}
