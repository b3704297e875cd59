// Which operations give the next statement nothing to free: they neither make a temporary nor let go of a reference.
// A tie or an overloaded operator behind one may leave a temporary, which the next statement that does either frees.
import type * as ir from "../ir";
import { isPlainOperator } from "./types";

const HELPERS = new Set(
  (
    "valueOf isTrue not toInteger arrayOf hashOf arrayIn hashIn ref length ord captured hold " +
    "arrayVariable hashVariable recordVariable lessThan greaterThan atMost atLeast equal notEqual " +
    "isLess isGreater isAtMost isAtLeast isEqual isUnequal isSameString isOtherString isFalse isReference refersTo " +
    "holds matches stringEqual stringNotEqual stringLess stringGreater stringAtMost stringAtLeast"
  ).split(" "),
);

const METHODS = new Set(
  "get fetch has exists getArray getHash arrayAt hashAt rest argument push keys values".split(" "),
);

/** Of the node itself, whatever its operands do. */
export function leavesNothingToFree(node: ir.Expr): boolean {
  switch (node.kind) {
    case "helper":
      return HELPERS.has(node.name) || isPlainOperator(node);
    case "method":
      return METHODS.has(node.name);
    case "write":
    case "append":
      return node.variable.type !== "any";
    default:
      return true;
  }
}
