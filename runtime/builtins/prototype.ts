// `prototype`, of a sub or of a built-in function.
import { namedCode } from "../core/dereference";
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { builtins } from "./catalogue";

/** The functions that the parser knows without the catalogue. */
const OTHER_FUNCTIONS = new Map([
  ["__FILE__", ""],
  ["__LINE__", ""],
  ["__PACKAGE__", ""],
  ["break", ""],
  ["continue", ""],
  ["evalbytes", "_"],
  ["exec", undefined],
  ["not", "$;"],
  ["system", undefined],
]);

const SYNTAX =
  "__DATA__ __END__ AUTOLOAD BEGIN CHECK DESTROY END INIT UNITCHECK and catch cmp default defer do dump else elsif " +
  "eq eval finally for foreach format ge given goto grep gt if isa last le local lt m map my ne next no or our " +
  "package print printf q qq qr qw qx redo require return s say sort state sub tr try unless until use when while " +
  "x xor y";

const isSyntax = (name: string): boolean => SYNTAX.split(" ").includes(name);

/** Whether the word has a sub in the package `CORE`. */
export const isFunction = (name: string): boolean =>
  OTHER_FUNCTIONS.has(name) || (builtins.has(name) && !isSyntax(name));

export const builtinPrototype = (name: string): string | undefined =>
  builtins.get(name)?.prototype ?? OTHER_FUNCTIONS.get(name);

export function prototypeOf(site: Site, sub: Value): Value {
  const word = sub instanceof Referent ? undefined : /^CORE::(?!GLOBAL::)(.+)$/s.exec(toChars(sub, site))?.[1];
  if (word === undefined) {
    const prototype = namedCode(sub, site)?.info.prototype;
    return prototype && fromChars(prototype);
  }
  return isFunction(word) || isSyntax(word)
    ? builtinPrototype(word)
    : die(site, `Can't find an opnumber for '${word}'`);
}
