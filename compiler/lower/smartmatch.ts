// `~~`, and the test of a `when`, which is a smart match unless it already looks like a condition.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context } from "./context";

const CONDITION_OPERATORS = new Set("< > <= >= == != lt gt le ge eq ne xor ~~ isa".split(" "));
const CONDITION_BUILTINS = new Set(["defined", "exists", "eof"]);

const unwrapped = (node: ast.Expr): ast.Expr =>
  node.kind === "list" && node.items.length === 1 ? unwrapped(node.items[0]) : node;

/** Arrays, hashes and slices are matched by reference, and a bare match as its pattern. */
function operand(written: ast.Expr): ast.Expr {
  const node = unwrapped(written);
  const { at } = node;
  if (node.kind === "slice") return { kind: "anonArray", at, items: [node] };
  if (node.kind === "match" && !node.target) return { kind: "quotedPattern", at, pattern: node.pattern };
  const sigil = node.kind === "lexical" ? node.binding.sigil : "sigil" in node ? node.sigil : undefined;
  return sigil === "@" || sigil === "%" ? { kind: "reference", at, operand: node } : node;
}

export function lowerSmartMatch(cx: Context, left: ast.Expr, right: ast.Expr): ir.Expr {
  cx.note("matches");
  const site = cx.callSite({ operation: "smart match" });
  return ir.helper("smartMatch", [cx.scalar(operand(left)), cx.scalar(operand(right)), site]);
}

function isCondition(written: ast.Expr): boolean {
  const node = unwrapped(written);
  switch (node.kind) {
    case "logical":
      return isCondition(node.left) && (node.operator !== "&&" || isCondition(node.right));
    case "binary":
      return CONDITION_OPERATORS.has(node.operator);
    case "unary":
      return node.operator === "!";
    case "builtin":
      return CONDITION_BUILTINS.has(node.name);
    case "fileTest":
      return !"sMAC".includes(node.test);
    case "iteration":
      return node.name === "grep";
    default:
      return ["call", "methodCall", "match", "comparisons", "range"].includes(node.kind);
  }
}

export function lowerWhenTest(cx: Context, test: ast.Expr): ir.Expr {
  const { at } = test;
  return cx.test(isCondition(test) ? test : { kind: "binary", at, operator: "~~", left: cx.topic(at), right: test });
}
