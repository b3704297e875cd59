// What B tells of scalars, arrays and hashes.
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { type Stash, StashMagic } from "../../core/stash";
import { truncate } from "../../operators/integer";
import { internalBytes } from "../../text/utf8";
import type { PerlArray } from "../../values/array";
import { stringify, toInteger, toNumber, toNumeric } from "../../values/convert";
import type { PerlHash } from "../../values/hash";
import { addressOf, Referent } from "../../values/referent";
import { referenceTo, ScalarRef } from "../../values/scalar";
import { fromChars, VersionString } from "../../values/text";
import type { Value } from "../../values/value";
import { referenceCount } from "../internals/internals";
import { FLAGS, flagsOf } from "./flags";
import { defineMethods, describe, type Methods, objectFor } from "./objects";

export const describeStash = (stash: Stash | undefined): Value =>
  describe(stash && perl.findGlob(`${stash.name}::`)?.slots.hash);

function contents(subject: Referent): Value {
  if (subject instanceof Code) return subject.info.prototype;
  return subject instanceof ScalarRef ? subject.target.value : undefined;
}

const flag = (mask: number) => (subject: Referent) => flagsOf(subject) & mask;

export function installValueClasses(): void {
  const integer = (subject: Referent): Value => truncate(toNumeric(contents(subject)));
  const string = (subject: Referent): Value =>
    flagsOf(subject) & FLAGS.SVf_POK ? stringify(contents(subject)) : undefined;
  const target: Methods<Referent> = {
    RV: (subject, site) => {
      const value = contents(subject);
      return value instanceof Referent ? describe(value) : die(site, "argument is not SvROK");
    },
  };
  defineMethods<Referent>("SV", {
    REFCNT: referenceCount,
    FLAGS: flagsOf,
    SvTYPE: flag(FLAGS.SVTYPEMASK),
    IOK: flag(FLAGS.SVf_IOK),
    NOK: flag(FLAGS.SVf_NOK),
    POK: flag(FLAGS.SVf_POK),
    ROK: flag(FLAGS.SVf_ROK),
    MAGICAL: () => 0,
    object_2svref: (subject) => subject,
  });
  defineMethods<Referent>("IV", { ...target, IV: integer, IVX: integer, UVX: integer, int_value: integer });
  defineMethods<Referent>("NV", {
    NV: (subject) => toNumber(contents(subject)),
    NVX: (subject) => toNumber(contents(subject)),
  });
  defineMethods<Referent>("PV", {
    ...target,
    PV: string,
    PVX: string,
    as_string: string,
    CUR: (subject) => internalBytes(stringify(contents(subject))).length,
  });
  defineMethods<Referent>("PVMG", {
    SvSTASH: (subject) => describeStash(subject.blessed),
    // The only magic on show is a version string's, from which modules recover the literal.
    MAGIC(subject) {
      const value = contents(subject);
      return value instanceof VersionString ? objectFor(value, "MAGIC", addressOf(subject)) : undefined;
    },
  });
  defineMethods<VersionString>("MAGIC", { TYPE: () => "V", PTR: ({ literal }) => literal, MOREMAGIC: () => undefined });
  defineMethods<PerlArray>("AV", {
    FILL: (array) => array.length - 1,
    MAX: (array) => array.length - 1,
    ARRAYelt: (array, _site, [index]) =>
      describe(array.exists(toInteger(index)) ? referenceTo(array.cell(toInteger(index))) : undefined),
  });
  defineMethods<PerlHash>("HV", {
    NAME: ({ magic }) => (magic instanceof StashMagic ? fromChars(magic.stash.name) : undefined),
    KEYS: (hash) => hash.size,
  });
}
