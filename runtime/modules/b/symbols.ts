// What B tells of subs and globs. There is no op tree: a sub's start is only a file and a line.
import type { Code } from "../../core/code";
import { Glob, type GlobValue } from "../../core/glob";
import { perl } from "../../core/interpreter";
import { NOWHERE, type Site } from "../../core/site";
import { addressOf, type Referent } from "../../values/referent";
import { referenceTo, type ScalarRef } from "../../values/scalar";
import { fromChars } from "../../values/text";
import { SCALAR, type Value } from "../../values/value";
import { FLAGS } from "./flags";
import { defineMethods, describe, objectFor } from "./objects";
import { describeStash } from "./values";

/** The glob that names a sub. One that is in no stash is made up for the purpose. */
export function globOfSub(code: Code): Glob {
  const stash = perl.stash(code.info.package);
  const entered = stash.find(code.info.name);
  if (entered?.code === code) return entered;
  const glob = new Glob(stash, code.info.name);
  glob.slots.code = code;
  return glob;
}

function flagsOfSub({ info }: Code): number {
  const flags = [
    info.method && FLAGS.CVf_METHOD,
    info.lvalue && FLAGS.CVf_LVALUE,
    info.constant && FLAGS.CVf_CONST,
    info.native && FLAGS.CVf_ISXSUB,
    info.name === "__ANON__" && FLAGS.CVf_ANON,
    info.lexical && FLAGS.CVf_LEXICAL,
  ];
  return flags.reduce<number>((sum, flag) => sum | (flag || 0), 0);
}

function firstStatement(code: Code): Value {
  const site = code.defined && !code.info.native ? (code.info.site ?? NOWHERE) : undefined;
  return site ? objectFor(site, "COP", addressOf(code)) : objectFor(undefined, "NULL", 0);
}

const constantOf = (code: Code, site: Site): Value =>
  describe(code.info.constant ? referenceTo(code.call(site, SCALAR, 0) as Value) : undefined);

function installSubs(): void {
  defineMethods<Code>("CV", {
    GV: (code) => describe(globOfSub(code)),
    STASH: ({ info }) => describeStash(perl.findStash(info.site?.hints.package ?? info.package)),
    NAME_HEK: ({ info }) => (info.lexical ? fromChars(info.name) : undefined),
    FILE: ({ info }) => info.site?.hints.file,
    DEPTH: (code) => code.depth,
    CvFLAGS: flagsOfSub,
    START: firstStatement,
    ROOT: firstStatement,
    XSUB: (code) => (code.info.native ? addressOf(code) : 0),
    XSUBANY: (code, site) => (code.info.constant ? constantOf(code, site) : 0),
    const_sv: constantOf,
  });
  defineMethods<Site>("COP", {
    name: () => "nextstate",
    next: () => objectFor(undefined, "NULL", 0),
    line: (site) => site.line,
    file: (site) => site.hints.file,
    stashpv: (site) => fromChars(site.hints.package),
    hints: (site) => site.hints.bits,
  });
}

function installGlobs(): void {
  const of =
    (read: (glob: Glob) => Value) =>
    (subject: Referent): Value =>
      read(subject instanceof Glob ? subject : ((subject as ScalarRef).target.value as GlobValue).glob);
  const imports = {
    $: FLAGS.GVf_IMPORTED_SV,
    "@": FLAGS.GVf_IMPORTED_AV,
    "%": FLAGS.GVf_IMPORTED_HV,
    "&": FLAGS.GVf_IMPORTED_CV,
  };
  defineMethods<Referent>("GV", {
    NAME: of(({ name }) => fromChars(name)),
    SAFENAME: of(({ name }) =>
      fromChars(name < " " ? `^${String.fromCharCode(name.charCodeAt(0) ^ 64)}${name.slice(1)}` : name),
    ),
    STASH: of(({ stash }) => describeStash(stash)),
    SV: of(({ scalar }) => describe(referenceTo(scalar))),
    AV: of(({ slots }) => describe(slots.array)),
    HV: of(({ slots }) => describe(slots.hash)),
    CV: of(({ slots }) => describe(slots.code)),
    IO: of(({ slots }) => describe(slots.io)),
    EGV: of(describe),
    LINE: of(({ code }) => code?.info.site?.line ?? 0),
    FILE: of(({ code }) => code?.info.site?.hints.file),
    GvFLAGS: of(({ imported }) =>
      Object.entries(imports).reduce((sum, [sigil, flag]) => (imported.includes(sigil) ? sum | flag : sum), 0),
    ),
    is_empty: () => false,
    isGV_with_GP: () => true,
  });
}

export function installSymbolClasses(): void {
  installSubs();
  installGlobs();
}
