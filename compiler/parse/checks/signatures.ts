// A sub with a signature is not meant to look at `@_`.
import type { Sub } from "../../ast";
import { type AnyNode, forEachChild } from "../../ast/walk";
import { isArguments } from "../../resolve/arguments";
import type { Parser } from "../parser";
import { describe } from "./descriptions";

/** The operation, if it reads `@_` without naming it. */
function implicitUse(node: AnyNode): string | undefined {
  if (node.kind === "builtin")
    return (node.name === "shift" || node.name === "pop") && node.args.length === 0 ? node.name : undefined;
  if (node.kind === "goto")
    return typeof node.target === "object" && node.target.kind === "reference" ? "goto" : undefined;
  return node.kind === "call" && node.args === undefined ? describe(node) : undefined;
}

export function checkUsesOfArguments(p: Parser, sub: Sub): void {
  let { line } = sub;
  const warn = (use: string, operation: string): void =>
    p.warnByDefault(
      "experimental::args_array_with_signatures",
      `${use} of @_ in ${operation} with signatured subroutine is experimental`,
      line,
    );
  const visit = (node: AnyNode, operation: () => string): void => {
    if ("line" in node) line = node.line;
    const implicit = implicitUse(node);
    if (implicit) warn("Implicit use", implicit);
    else if (isArguments(node)) warn("Use", operation());
    const isOperation =
      !("line" in node) && node.kind !== "block" && node.kind !== "patternCode" && node.kind !== "list";
    forEachChild(node, (child) => visit(child, isOperation ? () => describe(node) : operation));
  };
  visit(sub.body, () => "line sequence");
}
