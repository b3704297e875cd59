// The dispatcher for expressions, with variables and lists.
import type * as ast from "../ast";
import * as ir from "../ir";
import { argumentCount, argumentsFrom } from "./arguments";
import { lowerAssignment } from "./assignment";
import { lowerDo } from "./blocks";
import { lowerBuiltin } from "./builtin-table";
import { lowerCall } from "./calls";
import { lowerArray, lowerHash, sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { listOrLast, lowerElement, lowerListSlice, lowerSlice } from "./elements";
import { lowerEvalBlock, lowerEvalString } from "./evals";
import { lowerGoto } from "./goto";
import { lowerFileTest, lowerPrint, lowerSafeDiamond } from "./io";
import { lowerIteration } from "./iteration";
import { lowerLoopControl, lowerReturn } from "./jumps";
import { lowerConditional, lowerLogical } from "./logic";
import { distributeLocal, lowerBareLocal } from "./lvalues";
import { lowerBinary, lowerComparisons, lowerRange, lowerStep, lowerUnary } from "./operators";
import { lowerMatch, lowerQuotedPattern, lowerSubstitution, lowerTransliteration } from "./patterns";
import { lowerAnonHash, lowerReference } from "./references";
import { lowerSort } from "./sort";
import { lowerInterpolation, lowerString, lowerVersion } from "./strings";
import { lowerClosure } from "./subs";
import { lowerSwitchExit } from "./switch";
import { UNIT } from "./state";
import { declareAll, variableOf } from "./variables";

export function lowerExpression(cx: Context, node: ast.Expr, want: Want): ir.Expr {
  const lowered = dispatch(cx, node, want);
  if (lowered.kind === "spread" && want !== "list")
    return want === "caller" ? lowered.list : ir.method(lowered.list, "pop");
  if (lowered.kind === "helper" || lowered.kind === "method") lowered.at ??= node.at;
  return lowered;
}

function dispatch(cx: Context, node: ast.Expr, want: Want): ir.Expr {
  switch (node.kind) {
    case "number":
      return ir.literal(node.value);
    case "string":
      return lowerString(node.value, node.wide);
    case "bareword":
      return lowerString(node.name, false);
    case "version":
      return lowerVersion(node);
    case "interpolation":
      return lowerInterpolation(cx, node);
    case "lexical":
    case "global":
    case "dereference":
      return lowerVariable(cx, node, want);
    case "declaration": {
      const { setup, items } = declareAll(cx, node);
      return ir.sequence(setup, want === "void" ? ir.undef() : lowerList(cx, items, want));
    }
    case "local":
      return lowerLocal(cx, node, want);
    case "element":
      return lowerElement(cx, node);
    case "slice":
      return lowerSlice(cx, node, want);
    case "listSlice":
      return lowerListSlice(cx, node, want);
    case "lastIndex":
      return ir.operator(ir.lengthOf(lowerArray(cx, node.container, "read")), "-", ir.literal(1));
    case "globSlot":
      return ir.helper("globSlot", [cx.glob(node.glob), cx.scalar(node.slot), cx.site()]);
    case "list":
      return lowerList(cx, node.items, want);
    case "anonArray":
      return ir.helper("newArray", node.items.length > 0 ? [cx.list(node.items)] : []);
    case "anonHash":
      return lowerAnonHash(cx, node);
    case "anonSub":
      return lowerClosure(cx, node.sub);
    case "reference":
      return lowerReference(cx, node.operand, want);
    case "unary":
      return lowerUnary(cx, node);
    case "step":
      return lowerStep(cx, node, want);
    case "binary":
      return lowerBinary(cx, node, want);
    case "comparisons":
      return lowerComparisons(cx, node);
    case "logical":
      return lowerLogical(cx, node, want);
    case "conditional":
      return lowerConditional(cx, node, want);
    case "range":
      return lowerRange(cx, node, want);
    case "assignment":
      return lowerAssignment(cx, node, want);
    case "call":
    case "methodCall":
      return lowerCall(cx, node, want);
    case "builtin":
      return lowerBuiltin(cx, node, want);
    case "print":
      return lowerPrint(cx, node, want);
    case "fileTest":
      return lowerFileTest(cx, node);
    case "iteration":
      return lowerIteration(cx, node, want);
    case "sort":
      return lowerSort(cx, node, want);
    case "match":
      return lowerMatch(cx, node, want);
    case "substitution":
      return lowerSubstitution(cx, node, want);
    case "transliteration":
      return lowerTransliteration(cx, node, want);
    case "quotedPattern":
      return lowerQuotedPattern(cx, node);
    case "do":
      return lowerDo(cx, node.body, want);
    case "evalBlock":
      return lowerEvalBlock(cx, node, want);
    case "evalString":
      return lowerEvalString(cx, node, want);
    case "require":
      return ir.helper("requireFile", [cx.callSite(), cx.scalar(node.operand), ir.literal(node.bareword)]);
    case "return":
      return ir.block(lowerReturn(cx, node));
    case "loopControl":
      return ir.block(lowerLoopControl(cx, node));
    case "goto":
      return ir.block(lowerGoto(cx, node));
    case "intrinsic":
      return lowerIntrinsic(cx, node, want);
  }
}

function lowerIntrinsic(cx: Context, { name, args, ...node }: ast.Intrinsic, want: Want): ir.Expr {
  switch (name) {
    case "useVersion":
    case "noVersion":
      return ir.helper(name, [cx.site(), cx.scalar(args[0])]);
    case "evalNumber":
      return ir.constant("number", ir.property(ir.property(UNIT, "numbers"), cx.scalar(args[0])));
    case "unimplemented":
      return runtimeError(cx, "Unimplemented");
    case "safeDiamond":
      return lowerSafeDiamond(cx, { ...node, name, args }, want);
    case "break":
    case "continue":
      return lowerSwitchExit(cx, name);
  }
}

export const runtimeError = (cx: Context, message: string): ir.Expr =>
  ir.helper("fail", [cx.site(), ir.literal(message)]);

function lowerVariable(cx: Context, node: ast.Variable | ast.Local, want: Want): ir.Expr {
  if (want === "void" && node.kind === "global" && node.sigil !== "&") return ir.undef();
  const variable = variableOf(cx, node);
  if (variable) return ir.read(variable);
  const group = node.kind === "global" && node.sigil === "$" && /^main::([1-9]\d{0,3})$/.exec(node.symbol.name);
  if (group) return ir.helper("captured", [ir.literal(Number(group[1]))], "plain");
  switch (sigilOf(node)) {
    case "@": {
      const offset = cx.routine.plan?.offsets.get(node);
      if (offset !== undefined)
        return cx.byWant(
          want,
          () => argumentsFrom(cx, offset),
          () => argumentCount(cx, offset),
        );
      const read = (array: ir.Expr): ir.Expr =>
        cx.byWant(
          want,
          () => ir.method(array, "values"),
          () => ir.lengthOf(array),
        );
      return want === "caller" ? cx.once(lowerArray(cx, node, "value"), read) : read(lowerArray(cx, node, "value"));
    }
    case "%": {
      const read = (hash: ir.Expr): ir.Expr =>
        cx.byWant(
          want,
          () => ir.method(hash, "pairs"),
          () => ir.method(hash, "scalar"),
        );
      return want === "caller" ? cx.once(lowerHash(cx, node, "value"), read) : read(lowerHash(cx, node, "value"));
    }
    case "*":
      return ir.helper("globValue", [cx.glob(node)]);
    case "&":
      return lowerCall(
        cx,
        { kind: "call", at: node.at, callee: node as ast.Variable, args: undefined, ampersand: true },
        want,
      );
  }
  if (node.kind === "global") return ir.method(cx.step.glob(node.symbol), "get");
  if (node.kind !== "dereference") return want === "void" ? cx.cell(node) : ir.method(cx.cell(node), "get");
  return ir.method(ir.helper("scalarOf", [cx.scalar(node.operand), cx.site(undefined, [node.operand])]), "get");
}

function lowerLocal(cx: Context, node: ast.Local, want: Want): ir.Expr {
  const { target } = node;
  if (target.kind === "list") return lowerList(cx, distributeLocal(target), want);
  const isPlain = want === "void" && target.kind === "global" && target.sigil === "$";
  if (isPlain) return lowerBareLocal(cx, target);
  if (target.kind === "slice") return listOrLast(cx, ir.helper("valuesOf", [cx.cells([node])]), want);
  return want === "void" && sigilOf(node) === "*" ? cx.glob(node) : lowerVariable(cx, node, want);
}

function lowerList(cx: Context, items: ast.Expr[], want: Want): ir.Expr {
  if (items.length === 1) return cx.lower(items[0], want);
  const last = (): ir.Expr =>
    items.length === 0
      ? ir.undef()
      : ir.sequence(
          items.slice(0, -1).map((item) => cx.lower(item, "void")),
          cx.lower(items.at(-1)!, want === "void" ? want : "scalar"),
        );
  if (want === "caller" && items.length > 0 && items.every(ignoresContext)) return listOrLast(cx, cx.list(items), want);
  return cx.byWant(want, () => cx.list(items), last);
}

const SCALAR_KINDS = new Set([
  "number",
  "string",
  "interpolation",
  "element",
  "anonArray",
  "anonHash",
  "anonSub",
  "unary",
  "step",
]);

const ignoresContext = (node: ast.Expr): boolean =>
  SCALAR_KINDS.has(node.kind) ||
  (node.kind === "binary" && node.operator !== "x") ||
  (node.kind === "lexical" && node.binding.sigil === "$");
