// From a value to what it refers to: a reference, an overloaded object, a glob, or without `strict refs` a name.
import { Handle } from "../io/handle";
import { isOverloaded, overloadedDereference } from "../operators/overload";
import { newArray, PerlArray } from "../values/array";
import { toChars } from "../values/convert";
import { newHash, PerlHash } from "../values/hash";
import { Referent } from "../values/referent";
import { newScalar, type Scalar, ScalarRef } from "../values/scalar";
import type { Slot, Value } from "../values/value";
import { Code } from "./code";
import { die } from "./errors";
import { Glob, GlobValue, newGlob } from "./glob";
import { globAsScalar } from "./glob-scalar";
import { Hint } from "./hints";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { warnUninitialized } from "./warnings";

const SHOWN_LENGTH = 32;

// These meet little else than what they look for, so V8 makes each a single comparison.
export const isArray = (slot: Slot): slot is PerlArray => slot !== undefined && slot.constructor === PerlArray;
export const isHash = (slot: Slot): slot is PerlHash => slot !== undefined && slot.constructor === PerlHash;

export function arrayOf(value: Value, site: Site): PerlArray {
  return isArray(value) && (value.blessed === undefined || !isOverloaded(value.blessed))
    ? value
    : findArray(value, site);
}

function findArray(value: Value, site: Site): PerlArray {
  const target = follow(value, "@{}", site);
  if (target instanceof PerlArray) return target;
  return globNamedBy(target, "an ARRAY", site)?.array ?? newArray();
}

export function hashOf(value: Value, site: Site): PerlHash {
  return isHash(value) && (value.blessed === undefined || !isOverloaded(value.blessed)) ? value : findHash(value, site);
}

function findHash(value: Value, site: Site): PerlHash {
  const target = follow(value, "%{}", site);
  if (target instanceof PerlHash) return target;
  return globNamedBy(target, "a HASH", site)?.hash ?? newHash();
}

/** Unlike reading a whole array or hash, looking into one that is undefined is an error without `strict refs` too. */
export function undefinedContainer(of: "array" | "hash", site: Site): never {
  die(site, `Can't use an undefined value as ${of === "array" ? "an ARRAY" : "a HASH"} reference`);
}

export function scalarOf(value: Value, site: Site): Scalar {
  return value instanceof ScalarRef && value.blessed === undefined ? value.target : findScalar(value, site);
}

function findScalar(value: Value, site: Site): Scalar {
  const target = follow(value, "${}", site);
  if (target instanceof ScalarRef) return target.target;
  // `${\*name}` is the glob itself, and `$$pattern` the pattern's text.
  if (target instanceof Glob) return globAsScalar(target);
  if (target instanceof Referent && target.type === "REGEXP") return newScalar(toChars(target));
  return globNamedBy(target, "a SCALAR", site)?.scalar ?? newScalar();
}

export function globOf(value: Value, site: Site): Glob {
  const target = follow(value, "*{}", site);
  if (target instanceof Glob) return target;
  if (target instanceof ScalarRef) {
    const inner = target.target.get();
    if (inner instanceof GlobValue) return inner.glob;
  }
  if (target instanceof Handle) {
    const glob = newGlob(perl.main, "$__ANONIO__");
    glob.put("io", target);
    return glob;
  }
  if (target instanceof Referent) die(site, "Not a GLOB reference");
  return globNamedBy(target, "a symbol", site) ?? die(site, "Can't use an undefined value as a symbol reference");
}

/** The sub that `&$value(...)` calls. */
export function codeOf(value: Value, site: Site): Code {
  return value !== undefined && value.constructor === Code && (value as Code).blessed === undefined
    ? (value as Code)
    : findCode(value, site);
}

function findCode(value: Value, site: Site): Code {
  const target = follow(value, "&{}", site);
  if (target instanceof Code) return target;
  if (target instanceof Glob) return target.callee;
  if (target instanceof Referent) die(site, "Not a CODE reference");
  if (target === undefined) die(site, "Can't use an undefined value as a subroutine reference");
  return globNamedBy(target, "a subroutine", site)!.callee;
}

/** `\&$value`, which `strict refs` allows on a name. */
export function codeReference(value: Value, site: Site): Code {
  if (value instanceof Referent) return value instanceof Glob ? value.codeReference : codeOf(value, site);
  return (value instanceof GlobValue ? value.glob : perl.glob(toChars(value, site), site.hints.package)).codeReference;
}

/** The sub that a value refers to or names, if there is one. It creates nothing, as for `defined &$value`. */
export function namedCode(value: Value, site: Site): Code | undefined {
  const target = follow(value, "&{}", site);
  if (target instanceof Code) return target;
  if (target instanceof Referent) return target instanceof Glob ? target.code : undefined;
  return (target instanceof GlobValue ? target.glob : perl.findGlob(toChars(target), site.hints.package))?.code;
}

function follow(value: Value, operator: string, site: Site): Value {
  return value instanceof Referent && value.blessed ? overloadedDereference(value, operator, site) : value;
}

/** Undefined only for undef without `strict refs`, which reads as empty. */
function globNamedBy(value: Value, kind: string, site: Site): Glob | undefined {
  if (value instanceof GlobValue) return value.glob;
  if (value instanceof Referent) die(site, `Not ${kind} reference`);
  const strict = (site.hints.bits & Hint.strictRefs) !== 0;
  if (value === undefined) {
    if (strict) die(site, `Can't use an undefined value as ${kind} reference`);
    warnUninitialized(site, site.operands?.[0] ?? undefined, `${kind.replace(/^an? /, "").toLowerCase()} dereference`);
    return undefined;
  }
  const name = toChars(value);
  if (!strict) return perl.glob(name, site.hints.package);
  const shown = `"${name.slice(0, SHOWN_LENGTH)}"${name.length > SHOWN_LENGTH ? "..." : ""}`;
  die(site, `Can't use string (${shown}) as ${kind} ref while "strict refs" in use`);
}
