// Visiting a tree without naming each kind of node.
import type { Expr, PatternCode } from "./expressions";
import type { Block, Statement } from "./statements";

export type AnyNode = Expr | PatternCode | Statement | Block;

/** Fields that lead to no code of the same sub. `a` and `b` are the variables of a `sort`. */
const NOT_CODE = new Set(["binding", "bindings", "symbol", "hints", "sub", "visible", "labels", "a", "b"]);

/** Visits the nodes directly inside one, leaving out the bodies of subs. */
export function forEachChild(node: object, visit: (child: AnyNode) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof object];
    if (typeof value !== "object" || value === null || NOT_CODE.has(key)) continue;
    if ("kind" in value) visit(value as AnyNode);
    else forEachChild(value, visit);
  }
}

export function someNode(node: AnyNode, test: (node: AnyNode) => boolean): boolean {
  let found = test(node);
  forEachChild(node, (child) => (found ||= someNode(child, test)));
  return found;
}
