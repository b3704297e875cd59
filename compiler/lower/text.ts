// The string functions that write to their operands, or that look into a variable without copying its string.
import type { HelperName } from "../../runtime/builtins/catalogue";
import type * as ast from "../ast";
import * as ir from "../ir";
import { sigilOf } from "./containers";
import type { BuiltinLowering, BuiltinLowerings, Context } from "./context";
import { variableOf } from "./variables";

const operandsOf = (cx: Context, { args, at }: ast.Builtin): ast.Expr[] => (args.length > 0 ? args : [cx.topic(at)]);

/** The string to look into: its cell where it has one anyway, since that may hold a buffer. */
function lowerSubject(cx: Context, node: ast.Expr, indexes: boolean): ir.Expr {
  const variable = variableOf(cx, node);
  if (variable) {
    variable.indexed ||= indexes;
    return { kind: "read", variable, peek: true };
  }
  if (node.kind === "global" && node.sigil === "$") return ir.method(cx.step.glob(node.symbol), "peek");
  const value = cx.scalar(node);
  if (value.kind !== "method" || !["element", "dereference"].includes(node.kind)) return value;
  // Reading is `cell.get()`, `hash.get(field)` or `container.fetch(key)`.
  if (value.name === "get") return value.args.length === 0 ? value.object : { ...value, name: "peekField" };
  return value.name === "fetch" ? { ...value, name: "peek" } : value;
}

/** The offset and then the length or width. */
function lowerPosition(cx: Context, [, offset, size]: ast.Expr[]): ir.Expr[] {
  return [cx.scalar(offset), size ? cx.scalar(size) : ir.literal(Infinity)];
}

function lowerPart(read: HelperName, cell: HelperName, assign: HelperName): BuiltinLowering {
  const edit = (cx: Context, { name, args }: ast.Builtin, helper: HelperName, ...more: ast.Expr[]): ir.Expr =>
    ir.helper(helper, [
      cx.site(name, args),
      cx.cell(args[0]),
      ...lowerPosition(cx, args),
      ...more.map((node) => cx.scalar(node)),
    ]);
  return {
    value(cx, node) {
      const { name, args } = node;
      if (args.length > 3) return edit(cx, node, "replaceSubstr", args[3]);
      return ir.helper(
        read,
        [cx.site(name, args), lowerSubject(cx, args[0], true), ...lowerPosition(cx, args)],
        "plain",
      );
    },
    cell: (cx, node) =>
      node.args.length > 3
        ? ir.helper("newScalar", [edit(cx, node, "replaceSubstr", node.args[3])])
        : edit(cx, node, cell),
    assign(cx, { name, args }, value) {
      if (args.length > 3) cx.fail("Can't modify substr in scalar assignment");
      return ir.sequence(
        [ir.helper(assign, [cx.site(name, args), cx.cell(args[0]), ...lowerPosition(cx, args), value])],
        value,
      );
    },
  };
}

/** The cells that `chop` and `chomp` change: of a hash, only the values. */
function lowerTrimmed(cx: Context, operands: ast.Expr[]): ir.Expr {
  const items = operands.map((node) => {
    if (node.kind === "list") return ir.spread(lowerTrimmed(cx, node.items));
    return ir.spread(sigilOf(node) === "%" ? ir.method(cx.hash(node), "cells") : cx.cells([node]));
  });
  return ir.list(items);
}

function trimSite(cx: Context, name: string, operands: ast.Expr[]): ir.Expr {
  const isScalar = operands.length === 1 && (operands[0].kind === "element" || sigilOf(operands[0]) === "$");
  return cx.site(isScalar ? `scalar ${name}` : name, operands);
}

function lowerFormline(cx: Context, { args: [picture, ...rest] }: ast.Builtin): ir.Expr {
  const known = picture.kind === "string" ? picture.value : undefined;
  const items = known === undefined || known.includes("^") ? cx.cells(rest) : cx.list(rest);
  const fill = ir.helper("formline", [cx.site("formline", [picture, ...rest]), cx.scalar(picture), items], "boolean");
  // A line with `~~` evaluates its arguments anew until they give nothing.
  if (known?.includes("~~") === false) return ir.not(fill);
  const label = { name: "repeat" };
  return ir.block([ir.loop(label, undefined, [ir.when(ir.not(fill), [ir.jump("break", label)])])], ir.literal(true));
}

export const textBuiltins: BuiltinLowerings = {
  substr: lowerPart("substr", "substrCell", "assignSubstr"),
  vec: lowerPart("vec", "vecCell", "assignVec"),
  length: {
    value: (cx, node) =>
      ir.helper("length", [cx.site("length"), lowerSubject(cx, operandsOf(cx, node)[0], false)], "plain"),
  },
  index: {
    value(cx, { args }) {
      const [subject, ...rest] = args;
      const operands = [lowerSubject(cx, subject, true), ...rest.map((node) => cx.scalar(node))];
      return ir.helper("index", [cx.site("index", args), ...operands], "number");
    },
  },
  ord: {
    value(cx, { args: [part] }) {
      if (part?.kind !== "builtin" || part.name !== "substr" || part.args.length !== 3) return undefined;
      const [subject, offset, size] = part.args;
      if (size.kind !== "number" || size.value !== 1) return undefined;
      const operands = [cx.site("substr", part.args), lowerSubject(cx, subject, true), cx.scalar(offset)];
      return ir.helper("ordAt", [...operands, cx.site("ord")], "numeric");
    },
  },
  chop: {
    value(cx, node) {
      const operands = operandsOf(cx, node);
      return ir.helper("chop", [trimSite(cx, "chop", operands), lowerTrimmed(cx, operands)], "string");
    },
  },
  chomp: {
    value(cx, node, want) {
      const operands = operandsOf(cx, node);
      const site = trimSite(cx, "chomp", operands);
      const variable = operands.length === 1 && variableOf(cx, operands[0]);
      if (want !== "void" || !variable) return ir.helper("chomp", [site, lowerTrimmed(cx, operands)], "number");
      return ir.write(variable, ir.helper("chomped", [site, ir.read(variable)]), site);
    },
  },
  formline: { value: lowerFormline },
};
