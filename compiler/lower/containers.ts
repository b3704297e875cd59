// Getting at the array, hash, glob or sub that an expression names.
import { Hint } from "../../runtime/core/hints";
import { isArguments } from "../resolve/arguments";
import type * as ast from "../ast";
import { sigilOf as variableSigil, unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { lowerPassedCall } from "./calls";
import type { Context } from "./context";
import { containerAt, lowerAccess } from "./elements";
import { FRAME } from "./state";
import { lexicalStub } from "./subs";
import { declareAll, lexical, variableOf } from "./variables";

/**
 * What happens to an undefined reference on the way: it is an error (`value`), or a new container springs into
 * being, either only to be looked into (`read`) or to be changed (`write`).
 */
export type Use = "value" | "read" | "write";

/** A `?:` between two variables of one kind counts as a variable too. */
export function sigilOf(node: ast.Expr): ast.Sigil | undefined {
  if (node.kind === "local") return sigilOf(unwrap(node.target));
  if (node.kind !== "conditional") return variableSigil(node);
  const sigil = sigilOf(unwrap(node.then));
  return sigil === sigilOf(unwrap(node.otherwise)) ? sigil : undefined;
}

export function lowerArray(cx: Context, node: ast.Expr, use: Use): ir.Expr {
  if (use === "write") cx.note("mutates");
  return lowerAggregate(cx, unwrap(node), "array", use);
}

export function lowerHash(cx: Context, node: ast.Expr, use: Use): ir.Expr {
  if (use === "write") cx.note("stores");
  return lowerAggregate(cx, unwrap(node), "hash", use);
}

function lowerAggregate(cx: Context, node: ast.Expr, of: "array" | "hash", use: Use): ir.Expr {
  switch (node.kind) {
    case "lexical":
      return ir.read(lexical(cx, node.binding));
    case "global":
      return isArguments(node) ? ir.property(FRAME, "args") : ir.property(cx.step.glob(node.symbol), of);
    case "declaration": {
      const { setup, items } = declareAll(cx, node);
      return ir.sequence(setup, lowerAggregate(cx, items[0], of, use));
    }
    case "local":
      return localAggregate(cx, unwrap(node.target), of);
    case "dereference":
      return dereference(cx, unwrap(node.operand), of, use);
    case "conditional":
      return ir.conditional(
        cx.test(node.test),
        lowerAggregate(cx, unwrap(node.then), of, use),
        lowerAggregate(cx, unwrap(node.otherwise), of, use),
      );
    default:
      return cx.fail(`Experimental ${of === "array" ? "push" : "keys"} on scalar is now forbidden`);
  }
}

function localAggregate(cx: Context, target: ast.Expr, of: "array" | "hash"): ir.Expr {
  cx.note("saves");
  if (isArguments(target)) return ir.helper("localArguments", [FRAME]);
  return ir.helper(of === "array" ? "localArray" : "localHash", [globToLocalize(cx, target), cx.site()]);
}

export function globToLocalize(cx: Context, target: ast.Expr): ir.Expr {
  if (target.kind === "global") return lowerGlob(cx, target);
  if (target.kind === "dereference") return ir.helper("globToLocalize", [cx.scalar(target.operand), cx.site()]);
  if (target.kind !== "lexical") return cx.fail("Can't modify this expression in local");
  return cx.fail(`Can't localize lexical variable ${target.binding.sigil}${target.binding.name}`);
}

function dereference(cx: Context, operand: ast.Expr, of: "array" | "hash", use: Use): ir.Expr {
  const site = cx.site(undefined, use === "value" ? [operand] : []);
  const from = (value: ir.Expr): ir.Expr => ir.helper(of === "array" ? "arrayOf" : "hashOf", [value, site]);
  if (use === "value") return from(cx.scalar(operand));
  const variable = variableOf(cx, operand);
  if (variable) {
    variable.written ||= use === "write";
    const vivified: ir.Expr = { kind: "vivify", variable, of, site };
    variable.values.push(vivified);
    return vivified;
  }
  const inSlot = (slot: ir.Expr): ir.Expr => ir.helper(of === "array" ? "arrayIn" : "hashIn", [slot, site]);
  if (operand.kind === "element" && !cx.routine.plan?.offsets.has(operand))
    return containerAt(lowerAccess(cx, operand, use), of);
  if (sigilOf(operand) === "$" || (use === "write" && (operand.kind === "conditional" || operand.kind === "list")))
    return inSlot(cx.cell(operand));
  if (use === "write" && (operand.kind === "call" || operand.kind === "methodCall"))
    return from(ir.helper("referenceIn", [lowerPassedCall(cx, operand), ir.literal(of), site]));
  const value = cx.scalar(operand);
  if (use === "write") return from(value);
  if (!mayGiveVariable(operand)) {
    const isStrict = cx.hints.bits & Hint.strictRefs;
    return from(isStrict ? value : ir.logical(value, "??", ir.helper("undefinedContainer", [ir.literal(of), site])));
  }
  return inSlot(value.kind === "helper" && value.name === "valueOf" ? value.args[0] : value);
}

/** Only a variable springs into being. Looking into any other undefined value is an error. */
function mayGiveVariable(wrapped: ast.Expr): boolean {
  const node = unwrap(wrapped);
  switch (node.kind) {
    case "conditional":
      return mayGiveVariable(node.then) || mayGiveVariable(node.otherwise);
    case "list":
      return node.items.slice(-1).some(mayGiveVariable);
    case "do": {
      const last = node.body.statements.at(-1);
      return last?.kind !== "expression" || mayGiveVariable(last.expression);
    }
    case "builtin":
      return node.name === "scalar" && node.args.some(mayGiveVariable);
    default:
      return node.kind === "element" || sigilOf(node) === "$";
  }
}

export function lowerGlob(cx: Context, wrapped: ast.Expr): ir.Expr {
  const node = unwrap(wrapped);
  if (node.kind === "global") {
    // Through its glob, a loop's `$_` is within reach of anything.
    if (cx.routine.localGlobals.has(node.symbol.name)) cx.note("calls");
    return cx.step.glob(node.symbol);
  }
  if (node.kind === "local") {
    cx.note("saves");
    return ir.helper("localGlob", [lowerGlob(cx, node.target)]);
  }
  const value = cx.scalar(node.kind === "dereference" && node.sigil === "*" ? node.operand : node);
  return ir.helper("globOf", [value, cx.site()]);
}

/** The sub that `&name` means: to call it, to refer to it, or to ask about it without creating it. */
export function lowerCode(cx: Context, node: ast.Expr, purpose: "callee" | "codeReference" | "code"): ir.Expr {
  // A lexical sub that a closure could not capture is as good as undefined.
  if (node.kind === "lexical")
    return ir.logical(ir.read(lexical(cx, node.binding)), "??", lexicalStub(cx, node.binding));
  if (node.kind === "global") return ir.property(cx.step.glob(node.symbol), purpose);
  const finder = purpose === "callee" ? "codeOf" : purpose === "code" ? "namedCode" : "codeReference";
  return ir.helper(finder, [cx.scalar(node.kind === "dereference" ? node.operand : node), cx.site()]);
}
