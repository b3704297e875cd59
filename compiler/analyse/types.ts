// What kind of value an expression gives, and so what each variable can hold.
import type * as ir from "../ir";

/** With operands that are no references, and so have no overloading, these give the type shown. */
const OPERATOR_TYPES: [ir.Type, string][] = [
  [
    "numeric",
    "add subtract multiply divide modulo power shiftLeft shiftRight numericAnd numericOr numericXor decrement",
  ],
  [
    "numeric",
    "integerAdd integerSubtract integerMultiply integerDivide integerModulo integerShiftLeft integerShiftRight",
  ],
  ["boolean", "lessThan greaterThan atMost atLeast equal notEqual not"],
  ["boolean", "stringLess stringGreater stringAtMost stringAtLeast stringEqual stringNotEqual"],
  ["string", "concat repeat"],
  ["plain", "compare stringCompare"],
];

/** These give a number when their operands are numbers, and otherwise perhaps a string. */
const NUMBER_PRESERVING = new Set("increment negate bitAnd bitOr bitXor complement".split(" "));

let operatorTypes: Map<string, ir.Type> | undefined;

export const isNumeric = (type: ir.Type): boolean => type === "number" || type === "numeric";

export function join(a: ir.Type, b: ir.Type): ir.Type {
  if (a === b) return a;
  return isNumeric(a) && isNumeric(b) ? "numeric" : a === "any" || b === "any" ? "any" : "plain";
}

const LITERAL_TYPES: Partial<Record<string, ir.Type>> = {
  number: "number",
  bigint: "numeric",
  boolean: "boolean",
  string: "string",
};

/** Deeper than this an operand is taken to be anything, which keeps the cost linear. */
const MAX_DEPTH = 12;

export function typeOf(node: ir.Expr, depth = 0): ir.Type {
  const of = (operand: ir.Expr): ir.Type => (depth > MAX_DEPTH ? "any" : typeOf(operand, depth + 1));
  switch (node.kind) {
    case "literal":
      return LITERAL_TYPES[typeof node.value] ?? "plain";
    case "temp":
      return node.type ?? "any";
    case "read":
      return node.peek ? "any" : node.variable.type;
    case "constant":
    case "set":
    case "write":
      return of(node.value);
    case "helper":
      return node.type !== "any" ? node.type : helperType(node.name, node.args, of);
    case "method":
    case "property":
      return node.type;
    case "operator":
      if (["^", "<<", ">>>"].includes(node.operator)) return "number";
      if (!"+-*/&|".includes(node.operator)) return "boolean";
      return join(of(node.left), of(node.right)) === "number" ? "number" : "plain";
    case "not":
      return "boolean";
    case "logical":
      return node.operator === "??" ? join(of(node.left), of(node.right)) : "boolean";
    case "conditional":
      return join(of(node.then), of(node.otherwise));
    case "sequence":
    case "block":
      return of(node.result);
    default:
      return "any";
  }
}

function operatorType(name: string): ir.Type | undefined {
  operatorTypes ??= new Map(
    OPERATOR_TYPES.flatMap(([type, names]) => names.split(" ").map((each) => [each, type] as const)),
  );
  return operatorTypes.get(name);
}

/** An operator none of whose operands can be a reference. */
export const isPlainOperator = (node: ir.Expr & { kind: "helper" }): boolean =>
  (operatorType(node.name) !== undefined || NUMBER_PRESERVING.has(node.name)) && typeOf(node) !== "any";

function helperType(name: string, args: ir.Expr[], of: (operand: ir.Expr) => ir.Type): ir.Type {
  const result = operatorType(name);
  if (!result && !NUMBER_PRESERVING.has(name) && name !== "concatAll") return "any";
  const operands = args.flatMap((arg) => (arg.kind === "site" ? [] : arg.kind === "list" ? arg.items : arg)).map(of);
  if (operands.includes("any")) return "any";
  return result ?? (name !== "concatAll" && operands.every(isNumeric) ? "numeric" : "plain");
}
