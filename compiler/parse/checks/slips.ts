// Warnings for code that parses, but probably not as its author meant.
import { isWarningOn } from "../../../runtime/core/warnings";
import type { Expr, Sigil, Slice, Statement } from "../../ast";
import { sigilOf } from "../../ast/shapes";
import { isForcedIntoMain, qualify } from "../../resolve/variables";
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

/** The name and subscript of a slice that could as well be an element. */
function asElement({ of, container, indices }: Slice, key = shownKey(indices)): string | undefined {
  const name = variableName(container)?.slice(1);
  return name === undefined || key === undefined ? undefined : name + (of === "array" ? `[${key}]` : `{${key}}`);
}

/** `@a[0]`. */
export function checkSlice(p: Parser, slice: Slice): void {
  const element = slice.pairs || p.match(/\s*=(?![=~>])/y) ? undefined : asElement(slice);
  if (element) p.warn("syntax", `Scalar value @${element} better written as $${element}`);
}

/** `%h{key}` or `sort` where one value is wanted. */
export function checkScalarOperand(p: Parser, operand: Expr): void {
  if (operand.kind === "sort") p.warn("scalar", "Useless use of sort in scalar context");
  const element =
    operand.kind === "slice" && operand.pairs ? asElement(operand, shownKey(operand.indices) ?? "...") : undefined;
  if (element) p.warn("syntax", `%${element} in scalar context better written as $${element}`);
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
  if (rival && !rival.method)
    p.warn("ambiguous", `Ambiguous call resolved as CORE::${word}(), qualify as such or use &`);
}

/** `"user@example.org"`, checked at the `@`. */
export function checkInterpolatedArray(p: Parser): void {
  const name = p.match(/@([A-Za-z]\w*)(?![\w[{:'])/y)?.[1];
  if (
    name === undefined ||
    p.scopes.find("@", name) ||
    isForcedIntoMain(name) ||
    !isWarningOn(p.host.hints, "ambiguous")
  )
    return;
  if (!p.host.hasGlob(qualify(name, p.host.hints.package)))
    p.warn("ambiguous", `Possible unintended interpolation of @${name} in string`);
}

/** `"$name's"`, checked at the sigil. */
export function checkOldSeparator(p: Parser): void {
  const [, sigil, name, rest] = p.match(/([$@])(\w+)'([A-Za-z_]\w*)/y) ?? [];
  if (!name || !p.scopes.find(sigil as Sigil, name)) return;
  p.warn("syntax", "Old package separator used in string");
  p.advise("syntax", `Did you mean "${sigil}${name}\\'${rest}" instead?`);
}

/** `open LOG || die`, checked after the keyword. */
export function checkOpenPrecedence(p: Parser): void {
  const handle = p.match(/\s+([A-Z]\w*)\s*[|&*+!?]/y)?.[1];
  if (handle) p.warnByDefault("precedence", `Precedence problem: open ${handle} should be open(${handle})`);
}

/** `rand + 1`, checked after the name of a unary function. */
export function checkAmbiguousOperand(p: Parser, name: string): void {
  if (p.match(/ [-+] /y)) p.warnByDefault("ambiguous", `Warning: Use of "${name}" without parentheses is ambiguous`);
}
