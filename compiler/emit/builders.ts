// Short constructors for ESTree nodes.
import type * as js from "estree";

export const id = (name: string): js.Identifier => ({ type: "Identifier", name });

export function literal(value: undefined | null | boolean | number | bigint | string): js.Expression {
  if (value === undefined) return id("undefined");
  if (typeof value !== "number" && typeof value !== "bigint") return { type: "Literal", value };
  if (value < 0 || Object.is(value, -0))
    return { type: "UnaryExpression", operator: "-", prefix: true, argument: literal(-value) };
  if (typeof value === "bigint") return { type: "Literal", value, bigint: `${value}`, raw: `${value}n` };
  return Number.isFinite(value) ? { type: "Literal", value } : id(`${value}`);
}

export const call = (callee: js.Expression, args: js.Expression[]): js.Expression => ({
  type: "CallExpression",
  callee,
  arguments: args,
  optional: false,
});

export function member(object: js.Expression, key: string | js.Expression): js.MemberExpression {
  const computed = typeof key !== "string";
  return { type: "MemberExpression", object, property: computed ? key : id(key), computed, optional: false };
}

export const method = (object: js.Expression, name: string, args: js.Expression[] = []): js.Expression =>
  call(member(object, name), args);
export const array = (elements: (js.Expression | js.SpreadElement)[]): js.Expression => ({
  type: "ArrayExpression",
  elements,
});

export function object(entries: [string, js.Expression][]): js.Expression {
  const properties = entries.map(([name, value]): js.Property => {
    // Written plainly, `__proto__` would set the prototype.
    const computed = name === "__proto__";
    const key = !computed && /^[A-Za-z_]\w*$/.test(name) ? id(name) : literal(name);
    return { type: "Property", kind: "init", key, value, computed, method: false, shorthand: false };
  });
  return { type: "ObjectExpression", properties };
}

export const entriesOf = (value: object): [string, js.Expression][] =>
  Object.entries(value).flatMap(([key, item]): [string, js.Expression][] =>
    item === undefined ? [] : [[key, data(item)]],
  );

export function data(value: unknown): js.Expression {
  if (Array.isArray(value)) return array(value.map(data));
  return typeof value === "object" && value !== null ? object(entriesOf(value)) : literal(value as string);
}

export function assign(
  left: js.Expression,
  right: js.Expression,
  operator: js.AssignmentOperator = "=",
): js.Expression {
  return { type: "AssignmentExpression", operator, left: left as js.Identifier, right };
}

export const binary = (left: js.Expression, operator: js.BinaryOperator, right: js.Expression): js.Expression => ({
  type: "BinaryExpression",
  operator,
  left,
  right,
});

export function not(argument: js.Expression): js.Expression {
  if (argument.type === "UnaryExpression" && argument.operator === "!") return argument.argument;
  if (argument.type === "BinaryExpression" && (argument.operator === "===" || argument.operator === "!=="))
    return { ...argument, operator: argument.operator === "===" ? "!==" : "===" };
  return { type: "UnaryExpression", operator: "!", prefix: true, argument };
}

export const statement = (expression: js.Expression): js.Statement => ({ type: "ExpressionStatement", expression });
export const block = (body: js.Statement[]): js.BlockStatement =>
  body.length === 1 && body[0].type === "BlockStatement" ? body[0] : { type: "BlockStatement", body };

export function declare(kind: "var" | "let" | "const", ...variables: [string, js.Expression?][]): js.Statement {
  const declarations = variables.map(([name, init]): js.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: id(name),
    init,
  }));
  return { type: "VariableDeclaration", kind, declarations };
}

export function when(test: js.Expression, then: js.Statement[], otherwise: js.Statement[] = []): js.Statement {
  if (then.length === 0 && otherwise.length > 0) return when(not(test), otherwise);
  const alternate =
    otherwise.length === 0
      ? null
      : otherwise.length === 1 && otherwise[0].type === "IfStatement"
        ? otherwise[0]
        : block(otherwise);
  return { type: "IfStatement", test, consequent: block(then), alternate };
}

/** Marks where in the Perl source a node comes from. */
export function at<T extends js.Node>(start: number | undefined, node: T): T {
  if (start !== undefined) (node as T & { start?: number }).start ??= start;
  return node;
}

/** Gives the name that the source map should have for a node. */
export const named = <T extends js.Node>(perlName: string, node: T): T => Object.assign(node, { perlName });

export const endsFlow = (statement: js.Statement | undefined): boolean =>
  statement !== undefined &&
  (["ReturnStatement", "BreakStatement", "ContinueStatement"].includes(statement.type) ||
    (statement.type === "BlockStatement" && endsFlow(statement.body.at(-1))) ||
    (statement.type === "IfStatement" && endsFlow(statement.consequent) && endsFlow(statement.alternate ?? undefined)));
