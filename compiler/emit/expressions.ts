// Expressions. Statements inside one are hoisted in front of it, with whatever had to be evaluated before them.
import { leavesNothingToFree } from "../analyse/temporaries";
import { COMPARISONS, emitArithmetic, emitComparison, isHotArithmetic } from "./arithmetic";
import { emitNumberElement, isElement } from "./number-elements";
import type * as js from "estree";
import { isNumeric, typeOf } from "../analyse/types";
import * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { fusedCondition, fusedReferenceTest } from "./fusion";
import { emitFunction, emitIf, emitStatements } from "./statements";
import { emitAppend, emitArgument, emitField, emitRead, emitVivify, emitWrite, holder, isCounted } from "./variables";

export function emitExpression(e: Emitter, node: ir.Expr): js.Expression {
  const emitted = b.at(node.at, dispatch(e, node));
  if (e.cleanAbove !== undefined && !leavesNothingToFree(node)) e.cleanAbove = undefined;
  return emitted;
}

function dispatch(e: Emitter, node: ir.Expr): js.Expression {
  switch (node.kind) {
    case "temp":
      return node.name === "this" ? { type: "ThisExpression" } : b.id(node.name);
    case "literal":
      return b.literal(node.value);
    case "data":
      return b.data(node.value);
    case "site":
      return e.site(node.site);
    case "constant":
      return e.constant(node.key ?? node, node.name, () => emitExpression(e, node.value));
    case "read":
      return node.peek ? holder(e, node.variable) : emitRead(e, node.variable);
    case "write":
      return emitWrite(e, node, false);
    case "append":
      return emitAppend(e, node);
    case "vivify":
      return emitVivify(e, node);
    case "container":
      return holder(e, node.variable);
    case "argument":
      return emitArgument(e, node);
    case "captures":
      return b.array(node.variables.filter(isCounted).map((variable) => holder(e, variable)));
    case "set": {
      const value = emitExpression(e, node.value);
      if (node.value.kind === "helper" && node.value.name === "temporariesMark")
        e.cleanAbove = (node.target as ir.Temp).name;
      return b.assign(emitExpression(e, node.target), value);
    }
    case "helper":
      return emitHelper(e, node);
    case "helperValue":
      return e.helperValue(node.name);
    case "method": {
      if (node.expectsNumber || (isElement(node, "store") && isHotArithmetic(e, node.args[1])))
        return emitNumberElement(e, node);
      if (node.object.kind === "vivify" && node.name === "get") return emitField(e, node.object, node.args);
      const [object, ...args] = emitAll(e, [node.object, ...node.args]);
      return b.method(object, node.name, args);
    }
    case "property": {
      if (typeof node.key === "string") return b.member(emitExpression(e, node.object), node.key);
      const [object, key] = emitAll(e, [node.object, node.key]);
      return b.member(object, key);
    }
    case "operator": {
      const [left, right] = emitAll(e, [node.left, node.right]);
      return b.binary(left, node.operator, right);
    }
    case "not":
      return b.not(emitExpression(e, node.operand));
    case "logical":
      return emitLogical(e, node);
    case "conditional":
      return emitConditional(e, node);
    case "sequence":
      return emitSequence(e, node);
    case "list": {
      // Spreading is slow in V8, and most calls give a single value.
      const items = b.array(
        emitAll(
          e,
          node.items.map((item) => ir.resultOf(item) ?? item),
        ),
      );
      return node.items.some(({ kind }) => kind === "spread") ? e.helper("flatten", items) : items;
    }
    case "spread":
      return emitExpression(e, node.list);
    case "block":
      emitStatements(e, node.body);
      return emitExpression(e, node.result);
    case "function":
      return emitFunction(e, node);
  }
}

/** Operands in order: one that needs statements first makes those before it run earlier still. */
export function emitAll(e: Emitter, nodes: ir.Expr[]): js.Expression[] {
  const values: js.Expression[] = [];
  let settled = 0;
  for (const node of nodes) {
    const length = e.out.length;
    const value = emitExpression(e, node);
    if (e.out.length > length && settled < values.length) {
      const hoisted = e.out.splice(length);
      for (; settled < values.length; settled++)
        if (!ir.isStable(nodes[settled])) values[settled] = e.spill(values[settled]);
      for (const statement of hoisted) e.out.push(statement);
    }
    values.push(value);
  }
  return values;
}

function emitHelper(e: Emitter, node: ir.Expr & { kind: "helper" }): js.Expression {
  const { name, args } = node;
  const [first] = args;
  if (name === "isTrue" && first.kind === "helper" && !comparesNumbers(first) && args.length > 1) {
    const test = emitComparison(e, first, args[1]);
    if (test) return test;
  }
  const fused = name === "isTrue" ? fusedCondition(first) : fusedReferenceTest(node);
  if (fused) return emitExpression(e, fused);
  if (name === "mortal" && typeOf(first) !== "any") return emitExpression(e, first);
  if (comparesNumbers(node)) return emitExpression(e, ir.operator(first, COMPARISONS.get(name)!, args[1]));
  return emitArithmetic(e, node) ?? b.call(e.helperValue(name), emitAll(e, args));
}

const comparesNumbers = ({ name, args }: ir.Expr & { kind: "helper" }): boolean =>
  COMPARISONS.has(name) && isNumeric(typeOf(args[0])) && isNumeric(typeOf(args[1]));

function emitLogical(e: Emitter, { operator, left, right }: ir.Expr & { kind: "logical" }): js.Expression {
  const first = emitExpression(e, left);
  const [statements, second] = e.collect(() => emitExpression(e, right));
  if (statements.length === 0) return { type: "LogicalExpression", operator, left: first, right: second };
  const result = e.unique("value");
  const test: js.Expression =
    operator === "&&" ? result : operator === "||" ? b.not(result) : b.binary(result, "===", b.literal(undefined));
  e.out.push(
    b.declare("let", [result.name, first]),
    b.when(test, [...statements, b.statement(b.assign(result, second))]),
  );
  return result;
}

function emitConditional(e: Emitter, node: ir.Expr & { kind: "conditional" }): js.Expression {
  const test = emitExpression(e, node.test);
  const [beforeThen, consequent] = e.collect(() => emitExpression(e, node.then));
  const [beforeOtherwise, alternate] = e.collect(() => emitExpression(e, node.otherwise));
  if (beforeThen.length + beforeOtherwise.length === 0)
    return { type: "ConditionalExpression", test, consequent, alternate };
  const result = e.unique("value");
  const branch = (before: js.Statement[], value: js.Expression): js.Statement[] =>
    b.endsFlow(before.at(-1)) ? before : [...before, b.statement(b.assign(result, value))];
  e.out.push(
    b.declare("let", [result.name]),
    b.when(test, branch(beforeThen, consequent), branch(beforeOtherwise, alternate)),
  );
  return result;
}

function emitSequence(e: Emitter, { effects, result }: ir.Expr & { kind: "sequence" }): js.Expression {
  const [statements, value] = e.collect(() => {
    for (const effect of effects) emitEffect(e, effect);
    return emitExpression(e, result);
  });
  if (statements.length === 0) return value;
  if (statements.every((statement) => statement.type === "ExpressionStatement"))
    return sequenceOf([...statements.map(({ expression }) => expression), value]);
  for (const statement of statements) e.out.push(statement);
  return value;
}

/** Runs what leads up to a value as statements of their own, where nothing is waiting to be evaluated before them. */
export function leadUpTo(e: Emitter, node: ir.Expr): ir.Expr {
  if (node.kind === "sequence") for (const effect of node.effects) emitEffect(e, effect);
  else if (node.kind === "block") emitStatements(e, node.body);
  else return node;
  return leadUpTo(e, node.result);
}

/** Emits an expression whose value is not needed. */
export function emitEffect(e: Emitter, whole: ir.Expr): void {
  const node = leadUpTo(e, whole);
  if (ir.isStable(node) || node.kind === "container" || (node.kind === "read" && node.variable.storage === "plain"))
    return;
  if (node.kind === "helper" && node.name === "freeTemporaries") {
    const { name } = node.args[0] as ir.Temp;
    if (e.cleanAbove !== name) e.out.push(b.statement(emitExpression(e, node)));
    e.cleanAbove = name;
  } else if (node.kind === "conditional") {
    emitIf(
      e,
      node.test,
      () => emitEffect(e, node.then),
      () => emitEffect(e, node.otherwise),
    );
  } else if (node.kind === "logical" && node.operator === "??") {
    emitEffect(e, ir.conditional(ir.isDefined(node.left), ir.undef(), node.right));
  } else if (node.kind === "write" || node.kind === "set") {
    const simpler = { ...node, value: leadUpTo(e, node.value) };
    e.out.push(b.statement(simpler.kind === "write" ? emitWrite(e, simpler, true) : emitExpression(e, simpler)));
    if (!leavesNothingToFree(node)) e.cleanAbove = undefined;
  } else {
    e.out.push(b.statement(emitExpression(e, node)));
  }
}

const LONGEST_SEQUENCE = 100;

/** A long one is grouped, since esbuild's time grows with the square of a sequence's length. */
function sequenceOf(expressions: js.Expression[]): js.Expression {
  if (expressions.length <= LONGEST_SEQUENCE) return { type: "SequenceExpression", expressions };
  const middle = expressions.length >> 1;
  return sequenceOf([sequenceOf(expressions.slice(0, middle)), sequenceOf(expressions.slice(middle))]);
}
