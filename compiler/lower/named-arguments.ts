// `my (%args) = @_` where the sub only ever reads `$args{name}`: each name becomes a variable, and no hash is made.
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import * as ir from "../ir";
import type { Context } from "./context";
import { fieldName } from "./elements";
import { declareStatement } from "./variables";

const MOST_NAMES = 8;

/** Nodes that take only the values of their operands. */
const READING = new Set([
  "expression",
  "return",
  "binary",
  "unary",
  "comparisons",
  "interpolation",
  "anonArray",
  "anonHash",
  "if",
]);
const PASSING_ON = new Set(["list", "logical", "conditional"]);

function isRead(parent: AnyNode, child: AnyNode, parentIsRead: boolean): boolean {
  if (parent.kind === "assignment") return child === parent.value;
  if (parent.kind === "builtin") return parent.name === "defined";
  return READING.has(parent.kind) || (PASSING_ON.has(parent.kind) && parentIsRead);
}

/** The elements that name the hash, if they are only read and nothing else names it. */
function constantUses(binding: ast.Binding): ast.Element[] | undefined {
  const uses: ast.Element[] = [];
  let isWhole = false;
  const isHash = (node: AnyNode): boolean => node.kind === "lexical" && node.binding === binding;
  const visit = (node: AnyNode, read: boolean): void => {
    if (node.kind === "element" && read && isHash(node.container) && fieldName(node.index) !== undefined)
      uses.push(node);
    else if (isHash(node) || node.kind === "goto") isWhole = true;
    else forEachChild(node, (child) => visit(child, isRead(node, child, read)));
  };
  visit(binding.owner!.body, false);
  return isWhole ? undefined : uses;
}

/** `rest` is the positional sub's list of arguments from the hash on. */
export function declareNamedArguments(cx: Context, binding: ast.Binding, rest: ir.Expr): ir.Statement[] | undefined {
  const isPrivate = !binding.captured && !binding.seenByEval && !cx.counting && !cx.routine.exit.lvalue;
  const uses = isPrivate && rest.kind === "method" && rest.name === "rest" ? constantUses(binding) : undefined;
  const names = new Set(uses?.map(({ index }) => fieldName(index)!));
  if (!uses || rest.kind !== "method" || names.size > MOST_NAMES) return undefined;
  const pairs = cx.temp();
  const statements = [
    ir.assign(pairs, ir.method(rest.object, "namedArguments", [...rest.args, cx.site("list assignment")])),
  ];
  for (const name of names) {
    const variable = cx.step.newVariable("$", `${binding.name}_${name}`);
    for (const use of uses) if (fieldName(use.index) === name) cx.step.namedArguments.set(use, variable);
    statements.push(
      declareStatement(cx, variable, { value: ir.helper("namedArgument", [pairs, rest.args[0], ir.literal(name)]) }),
    );
  }
  return statements;
}
