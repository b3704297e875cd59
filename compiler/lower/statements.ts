// The dispatcher for statements, with `if`.
import type * as ast from "../ast";
import * as ir from "../ir";
import { declaring, deliver, deliverExpression, deliverNothing, freeTemporaries, lowerBlock } from "./blocks";
import type { Context } from "./context";
import { lowerDefer, lowerTry } from "./evals";
import { lowerForeach } from "./foreach";
import { refuseEntry, unlessSeeking } from "./goto";
import { truthOf } from "./logic";
import { lowerBareBlock, lowerFor, lowerWhile } from "./loops";
import { openOurs } from "./open-pads";
import type { Destination } from "./state";
import { lowerLexicalSub } from "./subs";
import { lowerGiven, lowerWhen } from "./switch";

export function lowerStatement(cx: Context, node: ast.Statement, destination?: Destination): ir.Statement[] {
  cx.hints = node.hints;
  cx.line = node.line;
  cx.routine.statement = node;
  const ours = cx.step.options.pads ? openOurs(cx, node) : [];
  const pause: ir.Statement[] =
    cx.step.options.pausesFirst && node === cx.step.root.body.statements[0] ? [{ kind: "breakpoint" }] : [];
  const statements = [...pause, ...ours, ...declaring(cx, () => dispatch(cx, node, destination))];
  if (statements.length > 0) statements[0].at ??= node.at;
  for (const statement of statements) if (statement.kind !== "declare") statement.at ??= node.at;
  return cx.counting ? [...freeTemporaries(cx), ...statements] : statements;
}

function dispatch(cx: Context, node: ast.Statement, destination?: Destination): ir.Statement[] {
  const thenNothing = (statements: ir.Statement[]): ir.Statement[] =>
    destination ? [...statements, deliverNothing(cx, destination)] : statements;
  switch (node.kind) {
    case "expression":
      return [lowerExpressionStatement(cx, node.expression, destination)];
    case "empty":
      return thenNothing([]);
    case "if":
      return lowerIf(cx, node, destination);
    case "while":
      return lowerLoopWithValue(cx, destination, () => lowerWhile(cx, node));
    case "for":
      return lowerLoopWithValue(cx, destination, () => lowerFor(cx, node));
    case "foreach":
      return lowerLoopWithValue(cx, destination, () => lowerForeach(cx, node));
    case "bareBlock":
      return mayBeLeft(cx, destination, () => lowerBareBlock(cx, node, destination));
    case "lexicalSub":
      return thenNothing(lowerLexicalSub(cx, node));
    case "try":
      return lowerTry(cx, node, destination);
    case "defer":
      return thenNothing([...refuseEntry(cx, node.body, 'a "defer" block'), lowerDefer(cx, node.body)]);
    case "given":
      return mayBeLeft(cx, destination, () => lowerGiven(cx, node, destination));
    case "when":
      return thenNothing(lowerWhen(cx, node));
  }
}

/** A loop gives the test that ended it, or nothing if `last` did. */
function lowerLoopWithValue(
  cx: Context,
  destination: Destination | undefined,
  lower: () => ir.Statement[],
): ir.Statement[] {
  const ending = destination && destination.want !== "void" && !destination.lvalue ? cx.temp() : undefined;
  const loop = cx.routine.with("ending", ending, lower);
  if (!destination) return loop;
  if (!ending) return [...loop, deliverNothing(cx, destination)];
  const wasLeft = ir.operator(ending, "===", ir.literal(null));
  return [
    ir.assign(ending, ir.literal(null)),
    ...loop,
    ir.when(wasLeft, [deliverNothing(cx, destination)], [deliver(destination, ending)]),
  ];
}

/** A statement that can end without giving its value then gives none. */
function mayBeLeft(cx: Context, destination: Destination | undefined, lower: () => ir.Statement[]): ir.Statement[] {
  if (!destination) return lower();
  return destination.temp
    ? [deliverNothing(cx, destination), ...lower()]
    : [...lower(), deliverNothing(cx, destination)];
}

function lowerExpressionStatement(cx: Context, node: ast.Expr, destination?: Destination): ir.Statement {
  const leaves = node.kind === "return" || node.kind === "goto" || node.kind === "loopControl";
  if (destination && !leaves) return deliverExpression(cx, destination, node);
  return ir.evaluate(cx.routine.with("statementRoot", node, () => cx.lower(node, "void")));
}

/** The variables of a test end with the whole statement, but a `local` or a match there lasts to the end of the block. */
function lowerIf(cx: Context, { branches, otherwise }: ast.If, destination?: Destination): ir.Statement[] {
  const lowered: { declarations: ir.Statement[]; test: ir.Expr; body: ir.Statement; at: number }[] = [];
  // With no branch taken, the value is that of the last test.
  const lastTest = destination && destination.want !== "void" && !otherwise ? cx.temp() : undefined;
  const { line } = cx;
  for (const branch of branches) {
    let test = ir.undef();
    cx.line = branch.line;
    const declarations = declaring(cx, () => {
      const truth =
        lastTest && branch === branches.at(-1)
          ? truthOf(cx, ir.set(lastTest, cx.scalar(branch.test)))
          : cx.test(branch.test);
      test = unlessSeeking(cx, branch.body, branch.negated ? ir.not(truth) : truth);
      return [];
    });
    lowered.push({ declarations, test, body: lowerBlock(cx, branch.body, destination), at: branch.at });
  }
  cx.line = line;
  let rest: ir.Statement[] = otherwise
    ? [lowerBlock(cx, otherwise, destination)]
    : lastTest
      ? [deliver(destination!, lastTest)]
      : [];
  if (lowered.length > LONG_CHAIN) return flatChain(lowered, rest);
  for (const { declarations, test, body, at } of lowered.reverse())
    rest = [...declarations, { ...ir.when(test, [body], rest), at }];
  return rest;
}

/** Past this many branches, `else if` would nest too deeply for V8's parser. */
const LONG_CHAIN = 100;

function flatChain(
  branches: { declarations: ir.Statement[]; test: ir.Expr; body: ir.Statement }[],
  otherwise: ir.Statement[],
): ir.Statement[] {
  const label = { name: "chain" };
  const tests = branches.flatMap(({ declarations, test, body }) => [
    ...declarations,
    ir.when(test, [body, ir.jump("break", label)]),
  ]);
  return [{ kind: "labelled", label, body: [...tests, ...otherwise] }];
}
