// Operands that are probably, or certainly, a mistake.
import type { Expr, Logical, Match, Substitution, Transliteration } from "../../ast";
import { sigilOf, unwrap } from "../../ast/shapes";
import type { Parser } from "../parser";
import { describe } from "./descriptions";

/** `@name` or `%name` as written; undefined for anything without a name. */
export function variableName(variable: Expr): string | undefined {
  if (variable.kind === "lexical") return variable.binding.sigil + variable.binding.name;
  return variable.kind === "global" ? variable.sigil + variable.symbol.name.replace(/^main::/, "") : undefined;
}

export const aggregateName = (variable: Expr, sigil: string): string =>
  variableName(variable) ?? (sigil === "@" ? "@array" : "%hash");

function checkBarewordTest(p: Parser, test: Expr): void {
  if (test.kind === "bareword" && !p.strictBarewords.has(test)) p.warn("bareword", "Bareword found in conditional");
}

export function checkCondition(p: Parser, test: Expr, isLoop = false): void {
  const inner = unwrap(test);
  checkBarewordTest(p, inner);
  if (inner.kind !== "assignment" || inner.operator || sigilOf(inner.target) !== "$") return;
  if (inner.value.kind === "builtin" && !isLoop && /^(?:readline|readdir|glob|each)$/.test(inner.value.name)) {
    const { name } = inner.value;
    const what = name === "readline" ? "<HANDLE> construct" : name === "glob" ? "glob construct" : `${name}() operator`;
    p.warn("misc", `Value of ${what} can be "0"; test with defined()`, p.statementLine);
  } else if (inner.value.kind === "number" || inner.value.kind === "string")
    p.warn("syntax", "Found = in conditional, should be ==", p.statementLine);
}

/** `my $x if 0` once made a static variable. */
export function checkGuardedDeclaration(p: Parser, { operator, left, right }: Logical): void {
  if (right.kind === "declaration" && left.kind === "number" && (left.value === 0) === (operator === "&&")) {
    p.fail("syntax", "This use of my() in false conditional is no longer allowed");
  }
}

/** `return $x or die`. */
export function checkLogicalOperand(p: Parser, left: Expr): void {
  checkBarewordTest(p, left);
  if (left.kind === "return" || left.kind === "loopControl" || left.kind === "goto") {
    p.warn("syntax", "Possible precedence issue with control flow operator");
  }
}

const isNumericComparison = (operand: Expr): boolean =>
  operand.kind === "binary" &&
  (operand.left.kind !== "number" || operand.right.kind !== "number") &&
  /^(?:[<>]=?|[=!]=|<=>)$/.test(operand.operator);

/** `$x & 1 == 0`. */
export function checkOperands(p: Parser, operator: string, left: Expr, right: Expr): void {
  if (isNumericComparison(left) || isNumericComparison(right)) {
    p.warn("precedence", `Possible precedence problem on bitwise ${operator} operator`);
  }
}

export function checkArrowOperand(p: Parser, operand: Expr): void {
  const sigil = sigilOf(operand);
  if (sigil === "@" || sigil === "%")
    p.fail("syntax", `Can't use ${sigil === "@" ? "an array" : "a hash"} as a reference`);
}

/** Checks `target =~ operation`, and returns whether that changes the target. */
export function checkBinding(
  p: Parser,
  operation: Match | Substitution | Transliteration,
  target: Expr,
  negated: boolean,
): boolean {
  const sigil = sigilOf(target);
  if (sigil === "@" || sigil === "%") {
    const name = aggregateName(target, sigil);
    p.warn("misc", `Applying ${describe(operation)} to ${name} will act on scalar(${name})`);
  }
  if (operation.kind === "match") return false;
  const isSubstitution = operation.kind === "substitution";
  const flags = isSubstitution ? operation.pattern.flags : operation.flags;
  if (flags.includes("r")) {
    if (negated) p.errorNear("syntax", `Using !~ with ${isSubstitution ? "s" : "tr"}///r doesn't make sense`);
    return false;
  }
  return (
    isSubstitution ||
    /[ds]/.test(flags) ||
    (operation.to.length > 0 && (flags.includes("c") || operation.to.join() !== operation.from.join()))
  );
}
