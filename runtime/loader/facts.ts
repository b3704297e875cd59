// What the parser may ask of the interpreter. The answers are plain data, so that a recording can hold them.
import type { Hints } from "../core/hints";
import { perl } from "../core/interpreter";
import { toChars } from "../values/convert";
import type { Unit } from "./unit";

/** What the symbol table says about a declared or defined sub. */
export interface SubFacts {
  prototype: string | undefined;
  /** Assigned from another package, which lets it override a builtin. */
  imported: boolean;
  /** Has the attribute of that name. */
  method?: boolean;
}

/** Why a call of a sub is known to be no lvalue. */
export type Rvalue = "constant" | "sub";

export type Pragmas = Pick<Hints, "bits" | "warnings" | "hash">;

export interface Answers {
  sub: SubFacts | null;
  /** The subject is a name, perhaps with a space and the shape of the arguments. */
  prototype: string | null;
  rvalue: Rvalue | null;
  package: boolean;
  glob: boolean;
  fields: string[] | null;
  handle: boolean;
  /** The subject is a sigil and a name. */
  imported: boolean;
  firstPackage: string;
  pragmas: Pragmas;
  /** Whether a source filter is waiting. */
  filtering: boolean;
  /** What the waiting filters make of the subject. */
  filtered: string;
}

export type Question = keyof Answers;
export type Answer = Answers[Question];

function subFacts(name: string): SubFacts | null {
  const glob = perl.findGlob(name);
  return glob?.code
    ? { prototype: glob.code.info.prototype, imported: glob.imported.includes("&"), method: glob.code.info.method }
    : null;
}

/** Whether arguments of this shape reach a sub as they would without the prototype. */
function passesUnchanged(prototype: string, shape: string): boolean {
  const parts = /^(\$*)(?:;(\$*))?([@%]?)$/.exec(prototype);
  if (!parts) return false;
  const [, required, optional = "", rest] = parts;
  const scalars = required.length + optional.length;
  return (
    shape.length >= required.length &&
    (rest !== "" || shape.length <= scalars) &&
    !shape.slice(0, scalars).includes("@")
  );
}

function prototypeFor(subject: string): string | null {
  const [name, shape] = subject.split(" ");
  const prototype = perl.findGlob(name)?.code?.info.prototype;
  return prototype === undefined || (shape !== undefined && passesUnchanged(prototype, shape)) ? null : prototype;
}

function rvalue(name: string): Rvalue | null {
  const code = perl.findGlob(name)?.code;
  if (!code?.defined || code.info.lvalue) return null;
  return code.info.constant ? "constant" : "sub";
}

const answerers: { [Q in Question]: (subject: string, unit: Unit) => Answers[Q] } = {
  sub: subFacts,
  prototype: prototypeFor,
  rvalue,
  package: (name) => perl.findStash(name) !== undefined,
  glob: (name) => perl.findGlob(name) !== undefined,
  fields: (name) =>
    perl
      .findGlob("FIELDS", name)
      ?.slots.hash?.keys()
      .map((key) => toChars(key)) ?? null,
  handle: (name) => perl.findGlob(name)?.slots.io !== undefined,
  imported: (variable) => perl.findGlob(variable.slice(1))?.imported.includes(variable[0]) ?? false,
  firstPackage: (_subject, unit) => unit.firstPackage,
  pragmas: (_subject, { hints: { bits, warnings, hash } }) => ({ bits, warnings, hash }),
  filtering: (_subject, unit) => unit.filters.waiting,
  filtered: (text, unit) => unit.filters.apply(text, unit.site()),
};

export const answer = <Q extends Question>(question: Q, subject: string, unit: Unit): Answers[Q] =>
  answerers[question](subject, unit);

/** An object in `%^H` has another address in each run, and no parse depends on which. */
const withoutAddress = (text: string): string => text.replace(/=[A-Z]+\(0x[\da-f]+\)$/, "");

/** A warnings mask grows as modules register categories, in whatever order they load. Those that follow `all` say nothing. */
function telling(mask: string): string {
  const likeAll = (mask.charCodeAt(0) & 3) * 0x55;
  let end = mask.length;
  while (end > 1 && mask.charCodeAt(end - 1) === likeAll) end--;
  return mask.slice(0, end);
}

function fieldOf(record: object, key: string): unknown {
  const value: unknown = record[key as keyof object];
  return key === "warnings" && typeof value === "string" ? telling(value) : value;
}

export function areAlike(a: unknown, b: unknown): boolean {
  if (typeof a === "string" && typeof b === "string") return a === b || withoutAddress(a) === withoutAddress(b);
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  for (const key in a) if (!areAlike(fieldOf(a, key), fieldOf(b, key))) return false;
  for (const key in b) if (!(key in a) && b[key as keyof object] !== undefined) return false;
  return true;
}
