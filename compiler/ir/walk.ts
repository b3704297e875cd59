// Visiting every node of the IR.
import type { Expr, Statement } from "./nodes";

/** Fields that hold no nodes. */
const OPAQUE = new Set(["variable", "variables", "label", "temps", "parameters", "values"]);

export function visitAll(node: object, visit: (node: Expr | Statement) => void): void {
  if ("kind" in node) {
    visit(node as Expr | Statement);
    if (node.kind === "site" || node.kind === "data") return;
  }
  for (const key in node) {
    const value: unknown = node[key as keyof object];
    if (typeof value === "object" && value !== null && !OPAQUE.has(key)) visitAll(value, visit);
  }
}
