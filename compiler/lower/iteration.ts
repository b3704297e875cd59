// `map` and `grep`, as loops in place.
import type * as ast from "../ast";
import * as ir from "../ir";
import { declaring, lowerDo, scoped } from "./blocks";
import type { Context, Want } from "./context";
import { truthOf } from "./logic";
import { lowerSequence, saveGlobals } from "./sequences";
import { declareStatement, withLocalGlobals } from "./variables";

export function lowerIteration(cx: Context, node: ast.Iteration, want: Want): ir.Expr {
  const results = cx.temp();
  const counts = node.name === "grep" && (want === "scalar" || want === "void");
  const collect = (topic: ir.Variable): ir.Statement => {
    if (counts) return ir.when(passes(cx, node), [ir.assign(results, ir.operator(results, "+", ir.literal(1)))]);
    if (node.name === "grep") return ir.when(passes(cx, node), [append(cx, results, ir.read(topic))]);
    return append(cx, results, bodyValue(cx, node, "list"));
  };
  const statements = iterate(cx, node, results, counts ? ir.literal(0) : ir.list([]), collect, false);
  return ir.block(
    statements,
    counts
      ? { ...results, type: "number" }
      : cx.byWant(
          want,
          () => results,
          () => ir.lengthOf(results),
        ),
  );
}

/** What `grep` selects, as aliases. */
export function lowerGrepCells(cx: Context, node: ast.Iteration): ir.Expr {
  const results = cx.temp();
  const collect = (topic: ir.Variable): ir.Statement =>
    ir.when(passes(cx, node), [append(cx, results, ir.container(topic))]);
  return ir.block(iterate(cx, node, results, ir.list([]), collect, true), results);
}

const bodyValue = (cx: Context, { body }: ast.Iteration, want: Want): ir.Expr =>
  body.kind === "block" ? lowerDo(cx, body, want) : cx.lower(body, want);

const passes = (cx: Context, node: ast.Iteration): ir.Expr => truthOf(cx, bodyValue(cx, node, "scalar"));

/** A match of `$_` against text and lexicals. An empty pattern would stand for the last match. */
function isLoneMatch(body: ast.Iteration["body"]): boolean {
  if (body.kind === "unary") return isLoneMatch(body.operand);
  if (body.kind !== "match" || body.target) return false;
  const { parts } = body.pattern;
  const isText = (part: (typeof parts)[number]): boolean => part.kind === "string" && part.value !== "";
  return parts.some(isText) && parts.every(({ kind }) => kind === "string" || kind === "lexical");
}

function append(cx: Context, results: ir.Temp, value: ir.Expr): ir.Statement {
  const result = ir.resultOf(value);
  if (result && !cx.counting) return ir.evaluate(ir.helper("appendResult", [results, result]));
  const list = ir.list([value]);
  const items = ir.itemsOf(list);
  if (!items || items.length > 8)
    return ir.evaluate(ir.helper("appendAll", [results, cx.counting ? ir.helper("mortalAll", [list]) : list]));
  return ir.evaluate(
    ir.method(results, "push", cx.counting ? items.map((item) => ir.helper("mortal", [item])) : items),
  );
}

function iterate(
  cx: Context,
  node: ast.Iteration,
  results: ir.Temp,
  initial: ir.Expr,
  collect: (topic: ir.Variable) => ir.Statement,
  aliased: boolean,
): ir.Statement[] {
  const { routine } = cx;
  const outerDeclared = routine.declared;
  const lowerLoop = (): ir.Statement[] => {
    // Only a body that reads the last match could tell which turn left it.
    const leavesMatch = isLoneMatch(node.body);
    const lowerTurn = ([topic]: ir.Variable[]): ir.Scope =>
      scoped(cx, () => declaring(cx, () => [collect(topic)]), { leavesMatch });
    const [{ result: turn, variables }, effects] = routine.watch(() =>
      withLocalGlobals(cx, [cx.topic(node.at).symbol], lowerTurn),
    );
    const { setup, test, step, item } = routine.with("declared", outerDeclared, () =>
      lowerSequence(cx, node.args, { variables, effects, live: false, aliased }),
    );
    const declaration = routine.with("declared", turn.variables, () => declareStatement(cx, variables[0], item(0)));
    const loop = ir.loop({ name: node.name }, test, [{ ...turn, body: [declaration, ...turn.body] }], step);
    return [...setup.map(ir.evaluate), ir.assign(results, initial), ...saveGlobals(cx, variables), loop];
  };
  return [scoped(cx, lowerLoop, { leavesMatch: false })];
}
