// Unary and binary operators, `++` and `--`, and ranges.
import { hasFeature, Hint } from "../../runtime/core/hints";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { targetPlace } from "./assignment";
import { sigilOf } from "./containers";
import type { Context, Want } from "./context";
import type { Place } from "./lvalues";
import { binaryOperation } from "./operator-table";
import { lowerReducedProduct } from "./products";
import { lowerSmartMatch } from "./smartmatch";
import { lowerConcatenation } from "./strings";
import { perClosure } from "./subs";
import { lowerWordArithmetic } from "./words";

export function lowerUnary(cx: Context, node: ast.Unary): ir.Expr {
  const { operator, operand } = node;
  if (
    operator === "-" &&
    operand.kind === "number" &&
    typeof operand.value === "number" &&
    Math.abs(operand.value) < 1e15
  )
    return ir.literal(0 - operand.value);
  return applyUnary(cx, node, cx.scalar(operand));
}

export function applyUnary(cx: Context, { operator, operand }: ast.Unary, value: ir.Expr): ir.Expr {
  const integer = (cx.hints.bits & Hint.integer) !== 0;
  const site = (description: string): ir.Expr => cx.site(description, [operand]);
  switch (operator) {
    case "!":
      return ir.helper("not", [value, cx.site()]);
    case "-":
      return ir.helper(integer ? "integerNegate" : "negate", [
        value,
        site(integer ? "integer negation (-)" : "negation (-)"),
      ]);
    case "~.":
      return ir.helper("stringComplement", [value, site("string 1's complement (~)")]);
    case "~": {
      const numeric = hasFeature(cx.hints, "bitwise");
      const helper = integer ? "integerComplement" : numeric ? "numericComplement" : "complement";
      return ir.helper(helper, [value, site(`${numeric ? "numeric " : ""}1's complement (~)`)]);
    }
  }
}

/** A chain this long is evaluated step by step, so that neither we nor V8 recurse through it. */
const LONG_CHAIN = 24;

export function lowerBinary(cx: Context, node: ast.Binary, want: Want): ir.Expr {
  const { operator, left, right } = node;
  if (operator === "xor") return ir.operator(cx.test(left), "!==", cx.test(right));
  if (operator === "x" && left.kind === "list" && left.parenthesized && (want === "list" || want === "caller")) {
    const list = (): ir.Expr =>
      ir.helper("repeatList", [cx.list([left]), cx.scalar(right), cx.site("repeat (x)", [undefined, right])]);
    return cx.byWant(want, list, () => lowerBinary(cx, node, "scalar"));
  }
  if (operator === "~~") return lowerSmartMatch(cx, left, right);
  const reduced = lowerWordArithmetic(cx, node) ?? lowerReducedProduct(cx, node);
  if (reduced) return reduced;
  const chain: ast.Binary[] = [];
  let first: ast.Expr = node;
  for (; first.kind === "binary" && !["xor", "~~", "x"].includes(first.operator); first = first.left) chain.push(first);
  if (chain.length < LONG_CHAIN) return applyBinary(cx, node, cx.scalar(left));
  chain.reverse();
  if (chain.every((link) => link.operator === "."))
    return lowerConcatenation(cx, [first, ...chain.map((link) => link.right)]);
  const total = cx.temp();
  return ir.block(
    [ir.assign(total, cx.scalar(first)), ...chain.map((link) => ir.assign(total, applyBinary(cx, link, total)))],
    total,
  );
}

function applyBinary(cx: Context, node: ast.Binary, left: ir.Expr): ir.Expr {
  const { helper, description } = binaryOperation(cx.hints, node.operator as Exclude<ast.BinaryOperator, "xor" | "~~">);
  const [right, effects] = cx.routine.watch(() => cx.scalar(node.right));
  const apply = (operand: ir.Expr): ir.Expr =>
    ir.helper(helper, [left, operand, cx.site(description, [node.left, node.right])]);
  // The operator gets the variable itself, so `$n + f()` sees what `f` did to `$n`.
  const isVariable = (node.left.kind === "lexical" || node.left.kind === "global") && sigilOf(node.left) === "$";
  return isVariable && (effects.calls || effects.stores) ? cx.once(right, apply) : apply(right);
}

/** `a < b <= c` evaluates `b` once, and `c` only if it must. */
export function lowerComparisons(cx: Context, { operators, operands }: ast.Comparisons): ir.Expr {
  const from = (index: number, left: ir.Expr): ir.Expr => {
    const { helper, description } = binaryOperation(cx.hints, operators[index]);
    const compare = (right: ir.Expr): ir.Expr =>
      ir.helper(helper, [left, right, cx.site(description, operands.slice(index, index + 2))]);
    if (index === operators.length - 1) return compare(cx.scalar(operands[index + 1]));
    return cx.once(cx.scalar(operands[index + 1]), (right) =>
      cx.once(compare(right), (outcome) =>
        ir.conditional(ir.helper("isTrue", [outcome], "boolean"), from(index + 1, right), outcome),
      ),
    );
  };
  return cx.once(cx.scalar(operands[0]), (left) => from(0, left));
}

function stepSite(cx: Context, { operator, prefix, target }: ast.Step): ir.Expr {
  return cx.site(`${prefix ? "pre" : "post"}${operator === "++" ? "increment" : "decrement"} (${operator})`, [target]);
}

function stepped(cx: Context, node: ast.Step, place: Place): ir.Expr {
  const site = stepSite(cx, node);
  const isUp = node.operator === "++";
  return (
    place.update?.(isUp ? "incrementing" : "decrementing", ir.undef(), site) ??
    place.set(ir.helper(isUp ? "increment" : "decrement", [place.get(), site]))
  );
}

export function stepPlace(cx: Context, node: ast.Step): Place {
  const place = targetPlace(cx, unwrap(node.target), false);
  return { ...place, setup: [...place.setup, stepped(cx, node, place)] };
}

export function lowerStep(cx: Context, node: ast.Step, want: Want): ir.Expr {
  const place = targetPlace(cx, unwrap(node.target), false);
  if (node.prefix || want === "void") return ir.sequence(place.setup, stepped(cx, { ...node, prefix: true }, place));
  const old = cx.temp();
  const isUp = node.operator === "++";
  const update = place.set(
    ir.helper(isUp ? "increment" : "decrement", [place.variable ? place.get() : old, stepSite(cx, node)]),
  );
  return ir.sequence(
    [...place.setup, ir.set(old, place.get()), update],
    isUp ? ir.logical(old, "??", ir.literal(0)) : old,
  );
}

export const rangeSite = (cx: Context, { from, to }: ast.Range, operation = "range (or flop)"): ir.Expr =>
  cx.site(operation, [from, to]);

export function lowerRange(cx: Context, node: ast.Range, want: Want): ir.Expr {
  const list = (): ir.Expr => ir.helper("range", [cx.scalar(node.from), cx.scalar(node.to), rangeSite(cx, node)]);
  return cx.byWant(want, list, () => lowerFlipFlop(cx, node));
}

function lowerFlipFlop(cx: Context, { from, to, threeDots }: ast.Range): ir.Expr {
  const test = (operand: ast.Expr): ir.Expr => {
    if (operand.kind !== "number" && operand.kind !== "string") return cx.test(operand);
    const lineNumber: ast.Expr = { kind: "global", at: operand.at, sigil: "$", symbol: { name: "main::.", index: -1 } };
    return cx.test({ kind: "binary", at: operand.at, operator: "==", left: operand, right: lineNumber });
  };
  const turns = perClosure(cx, "flipFlop", ir.literal(0));
  const result = cx.temp();
  const [zero, one] = [ir.literal(0), ir.literal(1)];
  const finish = [ir.assign(result, ir.operator(turns, "+", ir.literal("E0"))), ir.assign(turns, zero)];
  const mayFinish = threeDots ? ir.logical(ir.operator(turns, ">", one), "&&", test(to)) : test(to);
  const advance = [ir.assign(result, ir.set(turns, ir.operator(turns, "+", one))), ir.when(mayFinish, finish)];
  return ir.block(
    [
      ir.when(ir.logical(ir.operator(turns, ">", zero), "||", test(from)), advance, [
        ir.assign(result, ir.literal("")),
      ]),
    ],
    result,
  );
}
