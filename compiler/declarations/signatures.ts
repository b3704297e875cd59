// What a sub takes and returns, as far as its text shows.
import type { Expr, Statement, Sub } from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import { isArguments } from "../resolve/arguments";

export interface Parameter {
  /** Undefined where the Perl gives it none. */
  name?: string;
  kind: "required" | "optional" | "rest";
}

export const ANY_ARGUMENTS: Parameter[] = [{ name: "args", kind: "rest" }];

/** The nodes of a sub's own code. */
function nodesOf({ body }: Sub): AnyNode[] {
  const nodes: AnyNode[] = [body];
  for (const node of nodes)
    if (node.kind !== "anonSub" && node.kind !== "lexicalSub") forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

const usesArguments = (node: AnyNode): boolean =>
  isArguments(node) ||
  (node.kind === "builtin" && /^(?:shift|pop)$/.test(node.name) && node.args.length === 0) ||
  (node.kind === "call" && node.args === undefined) ||
  node.kind === "goto" ||
  node.kind === "evalString";

/** `shift`, also with a default after it. */
function isShift(value: Expr): boolean {
  if (value.kind === "logical") return isShift(value.left);
  return value.kind === "builtin" && value.name === "shift" && value.args.every(isArguments);
}

/** What `my $x = shift` or `my (...) = @_` takes. */
function takenBy(statement: Statement): { parameters: Parameter[]; isLast: boolean } | undefined {
  if (statement.kind !== "expression" || statement.expression.kind !== "assignment") return undefined;
  const { target, value } = statement.expression;
  if (target.kind !== "declaration") return undefined;
  const parameters = target.bindings.map((binding): Parameter => ({
    name: binding?.name,
    kind: !binding || binding.sigil === "$" ? "optional" : "rest",
  }));
  if (isShift(value) && parameters[0]?.kind === "optional") return { parameters: [parameters[0]], isLast: false };
  const isList = target.parenthesized || parameters[0].kind === "rest";
  return isArguments(value) && isList ? { parameters, isLast: true } : undefined;
}

function unpacked(sub: Sub): Parameter[] {
  const parameters: Parameter[] = [];
  let unexplained = nodesOf(sub).filter(usesArguments).length;
  for (const statement of sub.body.statements) {
    const taken = takenBy(statement);
    // Past any other statement, the position of an argument is not certain.
    if (!taken) break;
    parameters.push(...taken.parameters);
    unexplained--;
    if (taken.isLast) break;
  }
  return unexplained > 0 ? [...parameters, ...ANY_ARGUMENTS] : parameters;
}

export function parametersOf(sub: Sub): Parameter[] {
  const all =
    sub.signature?.map(({ binding, sigil, optional }): Parameter => ({
      name: binding?.name,
      kind: sigil !== "$" ? "rest" : optional ? "optional" : "required",
    })) ?? unpacked(sub);
  const rest = all.findIndex(({ kind }) => kind === "rest");
  return rest < 0 ? all : all.slice(0, rest + 1);
}

/** Whether every way out gives `$self`, or something blessed into the sub's own class. */
export function returnsObject(sub: Sub): boolean {
  const isObject = (value: Expr | undefined): boolean => {
    if (value?.kind === "return") return isObject(value.value);
    if (value?.kind === "lexical") return value.binding.sigil === "$" && value.binding.name === "self";
    if (value?.kind !== "builtin" || value.name !== "bless") return false;
    const className = value.args.at(1);
    return className?.kind !== "string" || className.value === sub.hints.package;
  };
  const last = sub.body.statements.at(-1);
  const returns = nodesOf(sub).filter((node) => node.kind === "return");
  return last?.kind === "expression" && [last.expression, ...returns].every(isObject);
}
