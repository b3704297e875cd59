// Devel::Peek's `Dump`: a value's type, flags and contents, without the fields that describe perl's own memory.
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { GlobValue } from "../../core/glob";
import type { Site } from "../../core/site";
import { writeError } from "../../io/messages";
import { internalBytes } from "../../text/utf8";
import { PerlArray } from "../../values/array";
import { stringify, toChars, toInteger, toNumeric } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { addressOf, Referent } from "../../values/referent";
import { referenceTo, ScalarRef, valueOf } from "../../values/scalar";
import { fromChars, Text } from "../../values/text";
import type { Value } from "../../values/value";
import { referenceCount } from "../internals/internals";
import { PackageBuilder } from "../module";
import { classOf, FLAGS, flagsOf } from "./flags";
import { cstring, perlstring } from "./quoting";
import { globOfSub } from "./symbols";

const DEFAULT_LIMIT = 4;
const SHOWN_FLAGS = [
  "SVs_OBJECT",
  "SVf_IOK",
  "SVf_NOK",
  "SVf_POK",
  "SVf_ROK",
  "SVf_READONLY",
  "SVp_IOK",
  "SVp_NOK",
  "SVp_POK",
  "SVf_UTF8",
] as const;

const hex = (subject: Referent): string => `0x${addressOf(subject).toString(16)}`;

function scalarFields(value: Value, flags: number, limit: number): string[] {
  if (value instanceof Referent) return [`RV = ${hex(value)}`, ...describe(value, limit - 1)];
  const fields: string[] = [];
  if (flags & FLAGS.SVf_IOK) fields.push(`IV = ${toChars(toNumeric(value))}`);
  if (flags & FLAGS.SVf_NOK) fields.push(`NV = ${toChars(toNumeric(value))}`);
  if (!(flags & FLAGS.SVf_POK)) return fields;
  const string = stringify(value);
  const characters = string instanceof Text ? ` [UTF8 ${perlstring(string)}]` : "";
  return [...fields, `PV = ${cstring(string)}\\0${characters}`, `CUR = ${internalBytes(string).length}`];
}

function contents(subject: Referent, limit: number): string[] {
  if (subject instanceof ScalarRef) return scalarFields(subject.target.value, flagsOf(subject), limit);
  if (subject instanceof Code) return [`GV = "${subject.info.package}" :: "${subject.info.name}"`];
  if (subject instanceof PerlArray) {
    const shown = Array.from({ length: Math.min(subject.length, limit) }, (_, index) =>
      referenceTo(subject.alias(index)),
    );
    return [
      `FILL = ${subject.length - 1}`,
      ...shown.flatMap((element, index) => [`Elt No. ${index}`, ...describe(element, limit - 1)]),
    ];
  }
  if (!(subject instanceof PerlHash)) return [];
  const entry = (key: Value): string[] => [
    `Elt ${cstring(key)}`,
    ...describe(referenceTo(subject.cell(key)), limit - 1),
  ];
  return [`KEYS = ${subject.size}`, ...subject.keys().slice(0, limit).flatMap(entry)];
}

function describe(subject: Referent, limit: number): string[] {
  if (limit < 0) return [];
  const flags = flagsOf(subject);
  const names = SHOWN_FLAGS.filter((name) => flags & FLAGS[name]).map((name) => name.replace(/^SV(?:(p)|.)_/, "$1"));
  const fields = [`REFCNT = ${referenceCount(subject)}`, `FLAGS = (${names.join(",")})`];
  if (subject.blessed) fields.push(`STASH = "${subject.blessed.name}"`);
  const type = classOf(subject).replace(/^(?=[AHCG]V$)/, "PV");
  return [`SV = ${type} at ${hex(subject)}`, ...[...fields, ...contents(subject, limit)].map((line) => `  ${line}`)];
}

export default function install(loadedAt: Site): void {
  const peek = new PackageBuilder("Devel::Peek", "1.32");
  peek.aliasingSub(
    "Dump",
    (site, _want, args) => {
      if (args.length === 0) peek.usage(site, "Dump", "sv, lim=4");
      const lines = describe(referenceTo(args[0]), toInteger(valueOf(args[1]) ?? DEFAULT_LIMIT));
      writeError(site, fromChars(`${lines.join("\n")}\n`));
      return undefined;
    },
    "+;$",
  );
  peek.sub("CvGV", (site, _want, [code]) =>
    code instanceof Code ? new GlobValue(globOfSub(code)) : die(site, "argument is not a code reference"),
  );
  peek.exports(loadedAt, { byDefault: ["Dump"] });
}
