// A built-in function lowered from its declaration alone.
import { type ArgumentKind, type BuiltinDeclaration, builtins } from "../../runtime/builtins/catalogue";
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import { lowerCode, sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { runtimeError } from "./expressions";
import { operandName } from "./operand-names";

const KINDS: Record<string, ArgumentKind> = {
  $: "value",
  _: "value",
  "*": "handle",
  "@": "values",
  "\\@": "array",
  "\\%": "hash",
  "\\$": "cell",
};

const parametersOf = ({ prototype, parsesAs }: BuiltinDeclaration): string[] =>
  (prototype ?? parsesAs ?? "").match(/\\\[.*?\]|\\?[^;]/g) ?? [];

export function lowerGeneric(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  const declaration = builtins.get(node.name);
  if (!declaration?.helper || declaration.unsupported)
    return runtimeError(
      cx,
      `The ${node.name} function is unimplemented${declaration?.unsupported ? `: ${declaration.unsupported}` : ""}`,
    );
  const parameters = parametersOf(declaration);
  const kinds = declaration.args ?? parameters.map((parameter) => KINDS[parameter] ?? "container");
  const args = parameters[node.args.length] === "_" ? [...node.args, cx.topic(node.at)] : node.args;
  const operands: ir.Expr[] = [];
  kinds.forEach((kind, i) => {
    if (kind === "values") operands[i] = cx.list(args.slice(i));
    else if (kind === "cells") operands[i] = cx.cells(args.slice(i));
    else if (i < args.length) operands[i] = lowerOperand(cx, args[i], kind);
  });
  const [operation, named] = [declaration.description ?? node.name, args.slice(0, NAMED_OPERANDS)];
  const site = declaration.reenters ? cx.callSite({ operation }, named) : cx.site(operation, named);
  const given = Array.from(operands, (operand) => operand ?? ir.undef());
  if (!declaration.contextual) return ir.helper(declaration.helper, [site, ...given], declaration.result);
  return cx.result(
    ir.helper(declaration.helper, [site, cx.wantOf(want), ...given], want === "scalar" ? declaration.result : "any"),
    want,
  );
}

const NAMED_OPERANDS = 16;

function lowerOperand(cx: Context, node: ast.Expr, kind: Exclude<ArgumentKind, "values" | "cells">): ir.Expr {
  switch (kind) {
    case "value":
      return cx.scalar(node);
    case "handle":
    case "newHandle":
      return lowerHandle(cx, node, kind === "newHandle");
    case "container":
      return lowerContainer(cx, node);
    default:
      return cx[kind](node);
  }
}

/** A bareword gives its glob. With `creates`, an undefined variable gets a new one, named after it. */
export function lowerHandle(cx: Context, wrapped: ast.Expr, creates: boolean): ir.Expr {
  const node = unwrap(wrapped);
  if (sigilOf(node) === "*") return cx.glob(node);
  if (!creates || (sigilOf(node) !== "$" && node.kind !== "element")) return cx.scalar(node);
  const name =
    node.kind === "element"
      ? `$${operandName(node.container)?.slice(1) ?? "_GEN_"}${node.of === "array" ? "[...]" : "{...}"}`
      : operandName(node);
  const place = cx.place(node);
  return ir.sequence(
    place.setup,
    ir.logical(place.get(), "??", place.set(ir.helper("newHandleGlob", [cx.site(), ir.literal(name ?? "_GEN_0")]))),
  );
}

/** The variable itself, whatever its sigil. */
function lowerContainer(cx: Context, wrapped: ast.Expr): ir.Expr {
  const node = unwrap(wrapped);
  switch (sigilOf(node)) {
    case "@":
      return cx.array(node);
    case "%":
      return cx.hash(node);
    case "*":
      return cx.glob(node);
    case "&":
      return lowerCode(cx, node, "codeReference");
    default:
      return cx.cell(node);
  }
}
