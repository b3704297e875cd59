// The flags that perl would have on a value, with perl's numbers.
import { Code } from "../../core/code";
import { LARGE } from "../../operators/operands";
import { Referent } from "../../values/referent";
import { ScalarRef } from "../../values/scalar";
import { Dual, Text } from "../../values/text";
import type { Numeric, Value } from "../../values/value";
import { IV_MAX } from "../../values/numbers";
import { isLocked } from "../internals/internals";

export const FLAGS = {
  SVf_IOK: 0x100,
  SVf_NOK: 0x200,
  SVf_POK: 0x400,
  SVf_ROK: 0x800,
  SVp_IOK: 0x1000,
  SVp_NOK: 0x2000,
  SVp_POK: 0x4000,
  SVf_PROTECT: 0x10000,
  SVs_PADTMP: 0x20000,
  SVs_TEMP: 0x80000,
  SVs_OBJECT: 0x100000,
  SVs_GMG: 0x200000,
  SVs_SMG: 0x400000,
  SVs_RMG: 0x800000,
  SVf_FAKE: 0x1000000,
  SVf_READONLY: 0x8000000,
  SVf_UTF8: 0x20000000,
  SVf_IVisUV: 0x80000000,
  SVTYPEMASK: 0xff,
  SVt_PVGV: 9,
  SVt_PVHV: 12,
  CVf_METHOD: 1,
  CVf_LVALUE: 2,
  CVf_CONST: 4,
  CVf_ISXSUB: 8,
  CVf_ANON: 0x80,
  CVf_LEXICAL: 0x10000,
  GVf_IMPORTED_SV: 0x10,
  GVf_IMPORTED_AV: 0x20,
  GVf_IMPORTED_HV: 0x40,
  GVf_IMPORTED_CV: 0x80,
  GVf_IMPORTED: 0xf0,
} as const;

/** In the order of perl's type numbers, each with its parents. */
export const CLASSES: Readonly<Record<string, string>> = {
  NULL: "SV",
  IV: "SV",
  NV: "SV",
  PV: "SV",
  INVLIST: "PV",
  PVIV: "PV IV",
  PVNV: "PVIV NV",
  PVMG: "PVNV",
  REGEXP: "PVMG",
  GV: "PVMG",
  PVLV: "GV",
  AV: "PVMG",
  HV: "PVMG",
  CV: "PVMG",
  FM: "CV",
  IO: "PVMG",
};

const CLASS_OF_TYPE: Readonly<Record<string, string | undefined>> = {
  ARRAY: "AV",
  HASH: "HV",
  CODE: "CV",
  GLOB: "GV",
  IO: "IO",
  REGEXP: "REGEXP",
  LVALUE: "PVLV",
  VSTRING: "PVMG",
  FORMAT: "FM",
};

/** Each public flag with its private twin. */
const INTEGER = 0x1100;
const FLOAT = 0x2200;
const STRING = 0x4400;

function numberFlags(number: Numeric): number {
  if (typeof number === "bigint") return number > IV_MAX ? INTEGER | FLAGS.SVf_IVisUV : INTEGER;
  return Number.isInteger(number) && Math.abs(number) < LARGE && !Object.is(number, -0) ? INTEGER : FLOAT;
}

function valueFlags(value: Value): number {
  if (typeof value === "string") return STRING;
  if (typeof value === "number" || typeof value === "bigint") return numberFlags(value);
  if (typeof value === "boolean") return STRING | INTEGER | FLOAT;
  if (value instanceof Text) return STRING | FLAGS.SVf_UTF8;
  if (value instanceof Dual) return valueFlags(value.string) | numberFlags(value.number);
  return value instanceof Referent ? FLAGS.SVf_ROK : 0;
}

export function classOf(subject: Referent): string {
  const name = CLASS_OF_TYPE[subject.type];
  if (name || !(subject instanceof ScalarRef) || subject.blessed) return name ?? "PVMG";
  const flags = valueFlags(subject.target.value);
  if (flags & STRING) return flags & FLOAT ? "PVNV" : flags & INTEGER ? "PVIV" : "PV";
  return flags === 0 ? "NULL" : flags & FLOAT ? "NV" : "IV";
}

export function flagsOf(subject: Referent): number {
  let flags = Object.keys(CLASSES).indexOf(classOf(subject));
  if (subject instanceof ScalarRef) flags |= valueFlags(subject.target.value);
  if (subject instanceof Code && subject.info.prototype !== undefined) flags |= STRING;
  if (subject.blessed) flags |= FLAGS.SVs_OBJECT;
  return (isLocked(subject) ? flags | FLAGS.SVf_READONLY : flags) >>> 0;
}
