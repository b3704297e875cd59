// Statements and functions.
import type * as js from "estree";
import type * as ir from "../ir";
import * as b from "./builders";
import { type Emitter, identifierFrom, Numbers, type OpenLabel } from "./emitter";
import { emitEffect, emitExpression, leadUpTo } from "./expressions";
import { emitJump, emitReturn, emitScope } from "./scopes";
import { emitDeclaration, emitHoist } from "./variables";

export function emitStatements(e: Emitter, nodes: ir.Statement[]): void {
  for (const node of nodes) {
    const first = e.out.length;
    emitStatement(e, node);
    if (e.out.length > first) b.at(node.at, e.out[first]);
  }
}

const nested = (e: Emitter, nodes: ir.Statement[]): js.Statement[] => e.nested(() => emitStatements(e, nodes));

function emitStatement(e: Emitter, node: ir.Statement): unknown {
  switch (node.kind) {
    case "evaluate":
      return emitEffect(e, node.value);
    case "declare": {
      const declaration = emitDeclaration(e, { ...node, value: node.value && leadUpTo(e, node.value) });
      return e.out.push(declaration);
    }
    case "hoist":
      return emitHoist(e, node.variables);
    case "let":
      return e.out.push(b.declare("let", [node.temp.name, emitExpression(e, node.value)]));
    case "if":
      return emitIf(
        e,
        node.test,
        () => emitStatements(e, node.then),
        () => emitStatements(e, node.otherwise),
      );
    case "loop":
      return withLabel(e, node.label, true, () => [emitLoop(e, node)]);
    case "labelled":
      return withLabel(e, node.label, false, () => nested(e, node.body));
    case "dispatch":
      return e.out.push(emitDispatch(e, node));
    case "jump":
      return emitJump(e, node);
    case "return":
      return emitReturn(e, node);
    case "try": {
      const block = b.block(nested(e, node.body));
      e.cleanAbove = undefined;
      const handler: js.CatchClause = {
        type: "CatchClause",
        param: b.id(node.thrown.name),
        body: b.block(nested(e, node.handler)),
      };
      e.cleanAbove = undefined;
      return e.out.push({ type: "TryStatement", block, handler });
    }
    case "breakpoint":
      return e.out.push({ type: "DebuggerStatement" });
    case "scope":
      return emitScope(e, node);
  }
}

export function emitIf(e: Emitter, condition: ir.Expr, then: () => void, otherwise: () => void): void {
  const test = emitExpression(e, leadUpTo(e, condition));
  const before = e.cleanAbove;
  const first = e.nested(then);
  const afterFirst = e.cleanAbove;
  e.cleanAbove = before;
  const second = e.nested(otherwise);
  if (afterFirst !== e.cleanAbove && !b.endsFlow(first.at(-1))) e.cleanAbove = undefined;
  e.out.push(b.when(test, first, second));
}

function withLabel(e: Emitter, label: ir.Label, isLoop: boolean, emit: () => js.Statement[]): void {
  const open: OpenLabel = { label, isLoop, depth: e.scopes.length };
  e.labels.push(open);
  const body = emit();
  e.labels.pop();
  e.cleanAbove = undefined;
  const whole = isLoop ? body[0] : b.block(body);
  if (open.name) e.out.push({ type: "LabeledStatement", label: b.id(open.name), body: whole });
  else if (body.some(({ type }) => type === "VariableDeclaration")) e.out.push(whole);
  else for (const statement of body) e.out.push(statement);
}

/** A test or a step that needs statements of its own moves into the body. */
function emitLoop(e: Emitter, node: ir.Statement & { kind: "loop" }): js.Statement {
  let test: js.Expression | undefined;
  let update: js.Expression | undefined;
  let init: js.VariableDeclaration | undefined;
  const body = e.nested(() => {
    e.cleanAbove = undefined;
    const [steps] = e.collect(() => node.step && emitEffect(e, node.step));
    if (steps.every((step) => step.type === "ExpressionStatement")) {
      const expressions = steps.map(({ expression }) => expression);
      update = expressions.length > 1 ? { type: "SequenceExpression", expressions } : expressions[0];
    } else {
      const started = e.unique("started");
      init = b.declare("let", [started.name, b.literal(false)]) as js.VariableDeclaration;
      update = b.assign(started, b.literal(true));
      e.out.push(b.when(started, steps));
    }
    e.cleanAbove = undefined;
    test = node.test && emitExpression(e, node.test);
    if (test && e.out.length > 0) {
      e.out.push(b.when(b.not(test), [{ type: "BreakStatement" }]));
      test = undefined;
    }
    emitStatements(e, node.body);
  });
  return test && !update
    ? { type: "WhileStatement", test, body: b.block(body) }
    : { type: "ForStatement", init, test, update, body: b.block(body) };
}

function emitDispatch(e: Emitter, node: ir.Statement & { kind: "dispatch" }): js.Statement {
  // Inside a `switch`, a bare `break` would no longer mean the nearest loop.
  e.labels.push({ label: { name: "switch" }, isLoop: true, depth: e.scopes.length });
  const cases = node.cases.flatMap(({ values, body }): js.SwitchCase[] => {
    e.cleanAbove = undefined;
    const tests = values.length > 0 ? values.map(b.literal) : [null];
    return tests.map((test, i) => ({
      type: "SwitchCase",
      test,
      consequent: i === tests.length - 1 ? [b.block(nested(e, body))] : [],
    }));
  });
  e.labels.pop();
  return { type: "SwitchStatement", discriminant: emitExpression(e, node.value), cases };
}

export function emitFunction(e: Emitter, { at, ...node }: ir.Func & { at?: number }): js.Expression {
  const { scopes, labels, frame, numbers, cleanAbove } = e;
  const own = new Numbers();
  Object.assign(e, { scopes: [], labels: [], frame: node.frame, numbers: own, cleanAbove: undefined });
  const statements = nested(e, node.body);
  Object.assign(e, { scopes, labels, frame, numbers, cleanAbove });
  const temps = [...node.temps.map(({ name }) => name), ...own.names];
  if (temps.length > 0) statements.unshift(b.declare("let", ...temps.map((name): [string] => [name])));
  const params = node.parameters.map(({ name }) => b.id(name));
  const body: js.BlockStatement = { type: "BlockStatement", body: statements };
  if (node.name === undefined) return { type: "ArrowFunctionExpression", params, body, expression: false };
  // The `$` keeps it from hiding a helper or being a reserved word.
  if (!node.name.endsWith("__ANON__") && node.name.includes("::"))
    return namedExactly(node.name, { type: "FunctionExpression", params, body }, at);
  const name = node.name.includes("::")
    ? node.name.split("::").map(identifierFrom).join("$")
    : `${identifierFrom(node.name)}$`;
  return { type: "FunctionExpression", id: b.named(node.name, b.id(name.replace(/^(?=\d)/, "_"))), params, body };
}

/** A method can be called `main::area`. Debuggers and profiles show that name, minified or not. */
function namedExactly(name: string, value: js.FunctionExpression, at: number | undefined): js.Expression {
  const key = b.literal(name);
  const method: js.Property = {
    type: "Property",
    kind: "init",
    key,
    value,
    method: true,
    computed: false,
    shorthand: false,
  };
  return b.member({ type: "ObjectExpression", properties: [b.at(at, b.named(name, method))] }, key);
}
