// Which helper each binary operator is, under the pragmas in force, and what perl calls it.
import type { HelperName } from "../../runtime/builtins/catalogue";
import { hasFeature, Hint, type Hints } from "../../runtime/core/hints";
import type * as ast from "../ast";

type Row = [helper: HelperName, description: string, underInteger?: HelperName];

const OPERATORS: Record<Exclude<ast.BinaryOperator, "xor" | "~~">, Row> = {
  "+": ["add", "addition (+)", "integerAdd"],
  "-": ["subtract", "subtraction (-)", "integerSubtract"],
  "*": ["multiply", "multiplication (*)", "integerMultiply"],
  "/": ["divide", "division (/)", "integerDivide"],
  "%": ["modulo", "modulus (%)", "integerModulo"],
  "**": ["power", "exponentiation (**)", "integerPower"],
  ".": ["concat", "concatenation (.) or string"],
  x: ["repeat", "repeat (x)"],
  "<<": ["shiftLeft", "left bitshift (<<)", "integerShiftLeft"],
  ">>": ["shiftRight", "right bitshift (>>)", "integerShiftRight"],
  "&": ["bitAnd", "bitwise and (&)", "integerAnd"],
  "|": ["bitOr", "bitwise or (|)", "integerOr"],
  "^": ["bitXor", "bitwise xor (^)", "integerXor"],
  "&.": ["stringAnd", "string bitwise and (&.)"],
  "|.": ["stringOr", "string bitwise or (|.)"],
  "^.": ["stringXor", "string bitwise xor (^.)"],
  "<": ["lessThan", "numeric lt (<)", "integerLess"],
  ">": ["greaterThan", "numeric gt (>)", "integerGreater"],
  "<=": ["atMost", "numeric le (<=)", "integerAtMost"],
  ">=": ["atLeast", "numeric ge (>=)", "integerAtLeast"],
  "==": ["equal", "numeric eq (==)", "integerEqual"],
  "!=": ["notEqual", "numeric ne (!=)", "integerNotEqual"],
  "<=>": ["compare", "numeric comparison (<=>)", "integerCompare"],
  lt: ["stringLess", "string lt"],
  gt: ["stringGreater", "string gt"],
  le: ["stringAtMost", "string le"],
  ge: ["stringAtLeast", "string ge"],
  eq: ["stringEqual", "string eq"],
  ne: ["stringNotEqual", "string ne"],
  cmp: ["stringCompare", "string comparison (cmp)"],
  isa: ["isa", "derived class test (isa)"],
};

const NUMERIC_BITWISE: Partial<Record<ast.BinaryOperator, HelperName>> = {
  "&": "numericAnd",
  "|": "numericOr",
  "^": "numericXor",
};

export function binaryOperation(
  hints: Hints,
  operator: keyof typeof OPERATORS,
): { helper: HelperName; description: string } {
  const [helper, description, underInteger] = OPERATORS[operator];
  if (underInteger && hints.bits & Hint.integer) {
    const isRenamed = !/bit|\*\*/.test(description);
    return {
      helper: underInteger,
      description: isRenamed ? `integer ${description.replace(/^numeric /, "")}` : description,
    };
  }
  const numeric = NUMERIC_BITWISE[operator];
  return numeric && hasFeature(hints, "bitwise")
    ? { helper: numeric, description: `numeric ${description}` }
    : { helper, description };
}
