// A sub such as `sub name { $_[0]{name} }` can give a plain value before it has a frame, since nothing could ask for one.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import type { ArgumentPlan } from "../resolve/arguments";
import { ARGUMENT_COUNT, FIRST_ARGUMENT } from "./arguments";
import { fieldName, lowerField } from "./elements";

function isFirstArgument(node: ast.Expr, { offsets }: ArgumentPlan): boolean {
  if (offsets.get(node) !== 0) return false;
  return node.kind === "builtin" || (node.kind === "element" && node.index.kind === "number" && node.index.value === 0);
}

/** The variable of `my $self = shift` or `my ($self) = @_`. */
function invocantOf(node: ast.Expr, plan: ArgumentPlan): ast.Binding | undefined {
  if (node.kind !== "assignment" || node.operator || node.target.kind !== "declaration") return undefined;
  const { bindings, parenthesized, attributes } = node.target;
  const [binding] = bindings;
  if (binding?.sigil !== "$" || binding.declarator !== "my" || attributes.length > 0) return undefined;
  const isAll = parenthesized && node.value.kind === "global" && plan.offsets.get(node.value) === 0;
  return isAll || isFirstArgument(node.value, plan) ? binding : undefined;
}

/** The key, if reading it from the first argument is all that the sub does. */
function keyOf({ signature, body }: ast.Sub, plan: ArgumentPlan): string | undefined {
  const steps = body.statements.map((node) => (node.kind === "expression" ? node.expression : undefined));
  const last = steps.pop();
  const result = last?.kind === "return" ? last.value : last;
  if (result?.kind !== "element" || result.of !== "hash" || result.container.kind !== "dereference") return undefined;
  const operand = unwrap(result.container.operand);
  const named = signature
    ? signature.length === 1 && steps.length === 0 && signature[0].binding
    : steps.length === 1 && steps[0] && invocantOf(steps[0], plan);
  const isInvocant = named
    ? operand.kind === "lexical" && operand.binding === named
    : !signature && steps.length === 0 && isFirstArgument(operand, plan);
  return isInvocant ? fieldName(result.index) : undefined;
}

/** Only for statements on one line, or a debugger would skip breakpoints and a coverage report would have gaps. */
export function lowerAccessorShortcut(sub: ast.Sub, plan: ArgumentPlan): ir.Statement[] {
  const { statements } = sub.body;
  const key = statements.length <= 2 && statements[0]?.line === statements.at(-1)?.line && keyOf(sub, plan);
  if (typeof key !== "string") return [];
  const value = ir.temp("field");
  const isRead = ir.logical(ir.operator(ARGUMENT_COUNT, "===", ir.literal(1)), "&&", ir.isDefined(value));
  return [
    {
      kind: "let",
      temp: value,
      value: ir.helper("plainField", [FIRST_ARGUMENT, lowerField(key)]),
      at: statements[0].at,
    },
    ir.when(isRead, [{ kind: "return", value, beforeFrame: true }]),
  ];
}
