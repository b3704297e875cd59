// `*name = ...` and `*name{THING}`.
import { Handle } from "../io/handle";
import { owned } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { toChars } from "../values/convert";
import { PerlHash } from "../values/hash";
import { Accessor } from "../values/magic";
import { Referent } from "../values/referent";
import { newScalar, referenceTo, type Scalar, ScalarRef } from "../values/scalar";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { Code } from "./code";
import { argumentsFrame } from "./frames";
import { Glob, GlobValue, globValue } from "./glob";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { warnIf } from "./warnings";

export function assignGlob(glob: Glob, value: Value, site: Site): Glob {
  if (value === undefined) {
    warnIf(site, "misc", "Undefined value assigned to typeglob");
    return glob;
  }
  const sigils = assign(glob, value, site);
  if (site.hints.package !== glob.stash.name && !glob.imported.includes(sigils)) glob.imported += sigils;
  return glob;
}

/** Makes a cell stand for a glob. */
export class GlobAlias extends Accessor {
  constructor(
    readonly glob: Glob,
    site: Site,
  ) {
    super(
      () => globValue(glob),
      (value, where) => assignGlob(glob, value, where ?? site),
    );
  }
}

export const globCell = (glob: Glob, site: Site): Scalar => newScalar(globValue(glob), new GlobAlias(glob, site));

/** Returns the sigils of the slots that it set. */
function assign(glob: Glob, value: Value, site: Site): string {
  if (value instanceof Code) {
    if (value.info.name === FORMAT_NAME) return glob.put("format", value) && "";
    if (glob.code !== value) {
      warnRedefinition(glob, value, site);
      warnPrototypeMismatch(glob, value.info.prototype, site);
    }
    return glob.put("code", value) && "&";
  }
  if (value instanceof PerlArray && glob.namesArguments) return (argumentsFrame().args = owned(value)) && "@";
  if (value instanceof PerlArray) return glob.put("array", value) && "@";
  if (value instanceof PerlHash) return glob.put("hash", value) && "%";
  if (value instanceof Handle) return glob.put("io", value) && "";
  const inner =
    value instanceof ScalarRef && value.target.magic instanceof GlobAlias
      ? value.target.get()
      : value instanceof ScalarRef
        ? value.target.value
        : value;
  if (value instanceof Referent && !(value instanceof Glob) && !(inner instanceof GlobValue)) {
    return glob.put("scalar", (value instanceof ScalarRef ? value : referenceTo(value)).target) && "$";
  }
  const source =
    inner instanceof GlobValue
      ? inner.glob
      : value instanceof Glob
        ? value
        : perl.glob(toChars(value, site), site.hints.package);
  glob.share(source.slots);
  return "$@%&";
}

/** The name of every sub that is the body of a format. */
export const FORMAT_NAME = "__FORMAT__";

/** Warns as perl does when `replacement` is about to take the place of the glob's sub. */
export function warnRedefinition(glob: Glob, replacement: Code, site: Site, name = glob.fullName): void {
  const old = glob.code;
  if (!old) return;
  if (old.defined && old.info.constant) {
    const same = replacement.info.constant && old.call(site, 1, 0) === replacement.call(site, 1, 0);
    if (!same) warnIf(site, "redefine", `Constant subroutine ${name} redefined`, true);
  } else if (old.defined) {
    warnIf(site, "redefine", `Subroutine ${name} redefined`);
  }
}

export function warnPrototypeMismatch(glob: Glob, now: string | undefined, site: Site | undefined): void {
  const was = glob.code?.info.prototype;
  if (was?.replace(/\s/g, "") !== now?.replace(/\s/g, "") && (glob.code?.defined || was !== undefined)) {
    const before = was === undefined ? ": none" : ` (${was})`;
    warnIf(
      site,
      "prototype",
      `Prototype mismatch: sub ${glob.fullName}${before} vs ${now === undefined ? "none" : `(${now})`}`,
      true,
    );
  }
}

export function globSlot(glob: Glob, name: Value, site: Site): Value {
  const { slots } = glob;
  switch (toChars(name, site)) {
    case "SCALAR":
      return slots.scalar.magic instanceof GlobAlias ? slots.scalar.magic.glob : referenceTo(slots.scalar);
    case "ARRAY":
      return glob.namesArguments ? glob.array : slots.array;
    case "HASH":
      return slots.hash;
    case "CODE":
      return slots.code;
    case "IO":
    case "FILEHANDLE":
      return slots.io;
    case "FORMAT":
      return slots.format;
    case "GLOB":
      return glob;
    case "NAME":
      return fromChars(glob.name);
    case "PACKAGE":
      return fromChars(glob.stash.name);
    default:
      return undefined;
  }
}
