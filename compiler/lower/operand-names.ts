// How "Use of uninitialized value" names an operand.
import type * as ast from "../ast";

/** Stands for a key that is known only at run time. */
const RUNTIME_KEY = "\0";

export function operandName(node: ast.Expr): string | null {
  switch (node.kind) {
    case "number":
    case "string":
      return "";
    case "lexical":
      return node.binding.sigil + node.binding.name;
    case "global":
      return node.sigil + globalName(node.symbol.name);
    case "declaration":
      return node.bindings.length === 1 && node.bindings[0] ? node.bindings[0].sigil + node.bindings[0].name : null;
    case "list":
      return node.items.length === 1 ? operandName(node.items[0]) : null;
    case "local":
      return operandName(node.target);
    case "assignment":
      return node.operator ? null : operandName(node.target);
    case "builtin":
      return node.name === "scalar" && node.args[0]?.kind !== "list" ? scalarName(node.args[0]) : null;
    case "element":
      return elementName(node);
    default:
      return null;
  }
}

function scalarName(node: ast.Expr): string | null {
  const name = operandName(node);
  return name?.startsWith("$") ? name : null;
}

function globalName(qualified: string): string {
  const name = qualified.replace(/^main::/, "");
  if (name >= " ") return name;
  const caret = `^${String.fromCharCode(name.charCodeAt(0) + 64)}${name.slice(1)}`;
  return name.length > 1 ? `{${caret}}` : caret;
}

function elementName({ of, container, index }: ast.Element): string | null {
  const whole = operandName(container);
  if (whole === null) return null;
  const isConstant = index.kind === "number" || index.kind === "string";
  const isNegative = index.kind === "unary" && index.operand.kind === "number";
  if (!isConstant && !isNegative && index.kind !== "lexical" && index.kind !== "global") return `within ${whole}`;
  const key = !isConstant ? RUNTIME_KEY : of === "array" ? index.value : `"${index.value}"`;
  return of === "array" ? `$${whole.slice(1)}[${key}]` : `$${whole.slice(1)}{${key}}`;
}
