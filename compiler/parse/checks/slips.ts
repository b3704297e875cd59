// Warnings for code that parses, but probably not as its author meant.
import { isWarningOn } from "../../../runtime/core/warnings";
import type { Expr, Slice, Statement } from "../../ast";
import { isForcedIntoMain, qualify } from "../../resolve/variables";
import { sigilOf } from "../nodes";
import type { Parser } from "../parser";
import { variableName } from "./operands";

/** `my $a, $b = ...`, checked after the first variable. */
export function checkListParentheses(p: Parser, declarator: string): void {
  if (p.char() === "," && p.match(/(?:[, \t\n]+[$@%]\w+)+[, \t\n]*[;=]/y))
    p.warn("parenthesis", `Parentheses missing around "${declarator}" list`);
}

/** `$x =+ 1`, checked after the `=`. */
export function checkReversedAssignment(p: Parser): void {
  if (p.char() !== " " && p.match(/[-+*/%.^&|<]\s/y)) p.warn("syntax", `Reversed ${p.char()}= operator`);
}

function shownKey(key: Expr): string | undefined {
  if (key.kind === "number") return String(key.value);
  if (key.kind === "string") return `"${key.value}"`;
  return sigilOf(key) === "$" || key.kind === "element" ? "..." : undefined;
}

/** `@a[0]`. */
export function checkSlice(p: Parser, { of, container, indices, pairs }: Slice): void {
  const name = variableName(container)?.slice(1);
  const key = pairs || name === undefined ? undefined : shownKey(indices);
  if (key === undefined || p.match(/\s*=(?![=~>])/y)) return;
  const subscript = of === "array" ? `[${key}]` : `{${key}}`;
  p.warn("syntax", `Scalar value @${name}${subscript} better written as $${name}${subscript}`);
}

const isCallOf = (statement: Statement, names: string[]): boolean =>
  statement.kind === "expression" &&
  (statement.expression.kind === "print" || statement.expression.kind === "builtin") &&
  names.includes(statement.expression.name);

export function checkAfterExec(p: Parser, previous: Statement, next: Statement): void {
  if (previous.kind !== "expression" || previous.expression.kind !== "print" || previous.expression.name !== "exec")
    return;
  if (isCallOf(next, ["die", "warn", "exit"])) return;
  p.warn("exec", "Statement unlikely to be reached", next.line);
  p.advise("exec", "Maybe you meant system() when you said exec()?");
}

export function noteUncheckedCall(p: Parser, name: string): void {
  if (!p.uncheckedCalls.has(name) && isWarningOn(p.host.hints, "prototype")) p.uncheckedCalls.set(name, p.line);
}

/** At the end of a sub or file: the calls in it of subs that have since turned out to have prototypes. */
export function reportUncheckedCalls(p: Parser): void {
  for (const [name, line] of p.uncheckedCalls) {
    if (p.prototypedSubs.has(name)) p.warn("prototype", `${name}() called too early to check prototype`, line);
  }
}

/** A sub named like a builtin does not override it unless it was imported. */
export function checkAmbiguousCall(p: Parser, word: string): void {
  const rival = p.host.sub(`${p.host.hints.package}::${word}`);
  if (rival && !rival.method) p.warn("ambiguous", `Ambiguous call resolved as CORE::${word}(), qualify as such or use &`);
}

/** `"user@example.org"`, checked at the `@`. */
export function checkInterpolatedArray(p: Parser): void {
  const name = p.match(/@([A-Za-z]\w*)(?![\w[{:'])/y)?.[1];
  if (name === undefined || p.scopes.find("@", name) || isForcedIntoMain(name) || !isWarningOn(p.host.hints, "ambiguous")) return;
  if (!p.host.hasGlob(qualify(name, p.host.hints.package))) p.warn("ambiguous", `Possible unintended interpolation of @${name} in string`);
}
