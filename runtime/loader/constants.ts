// Literals under `overload::constant`.
import { callScalar } from "../core/calls";
import { compiling } from "../core/compiling";
import { codeOf } from "../core/dereference";
import { die } from "../core/errors";
import { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { attempt } from "../core/try";
import { owned } from "../lifetimes/counts";
import { add, divide, modulo, multiply, power, subtract } from "../operators/arithmetic";
import { toNumeric } from "../values/convert";
import { Accessor } from "../values/magic";
import { dieReadOnly } from "../values/scalar";
import { flaggedIf, fromChars } from "../values/text";
import type { Value } from "../values/value";
import type { OverloadedLiteral } from "./steps";

/** The handler runs once, at compile time, and the code reads its result from a glob that no stash lists. */
export function overloadedConstant({ kind, source, value, type, context }: OverloadedLiteral, site: Site): Glob {
  const handler = compiling().hash.fetch(kind);
  if (handler === undefined) die(site, `Constant(${source}): $^H{${kind}} is not defined`);
  const plain = type === "number" ? toNumeric(value) : flaggedIf(type === "characters", value);
  const result = callScalar(codeOf(handler, site), site, [fromChars(source), plain, context]);
  if (result === undefined) die(site, `Constant(${source}): Call to &{$^H{${kind}}} did not return a defined value`);
  const glob = owned(new Glob(perl.main, "constant"));
  glob.scalar.set(result);
  return glob;
}

const FOLDABLE = { "+": add, "-": subtract, "*": multiply, "/": divide, "%": modulo, "**": power };
export type FoldableOperator = keyof typeof FOLDABLE;

export const isFoldable = (operator: string): operator is FoldableOperator => Object.hasOwn(FOLDABLE, operator);

/** The time matters: a later `use bignum` changes how `7 / 2` divides under `use bigint`. A failure waits for run time. */
export function foldedConstant(operator: FoldableOperator, left: Glob, right: Glob, site: Site): Glob {
  const glob = owned(new Glob(perl.main, "constant"));
  const compute = (): Value => FOLDABLE[operator](left.scalar.get(), right.scalar.get(), site);
  if (attempt(site, () => glob.scalar.set(compute()))) glob.scalar.addMagic(new Accessor(compute, () => dieReadOnly()));
  return glob;
}
