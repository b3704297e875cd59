// Stepping through a list, for `foreach`, `map` and `grep`. Aliases are made only if the body could tell.
import { unwrap } from "../ast/shapes";
import { isArguments } from "../resolve/arguments";
import type * as ast from "../ast";
import * as ir from "../ir";
import { lowerArray, sigilOf } from "./containers";
import type { Context } from "./context";
import { rangeSite } from "./operators";
import { lowerSeparator } from "./pattern-parts";
import type { Effects } from "./state";

export interface Sequence {
  setup: ir.Expr[];
  test: ir.Expr;
  step: ir.Expr;
  /** The current item, or one that many further on. `isKept` says that the list owns it until the loop ends. */
  item(offset: number): { value: ir.Expr; isKept?: boolean } | { container: ir.Expr };
}

export interface BodyFacts {
  variables: ir.Variable[];
  effects: Effects;
  /** Whether the body sees items that it adds to the array. */
  live: boolean;
  /** Whether aliases are wanted, whatever the body does. */
  aliased?: boolean;
}

const plus = (value: ir.Expr, amount: number): ir.Expr =>
  amount === 0 ? value : ir.operator(value, "+", ir.literal(amount));

export function lowerSequence(cx: Context, nodes: ast.Expr[], facts: BodyFacts): Sequence {
  const { variables, effects } = facts;
  const only = nodes.length === 1 ? unwrap(nodes[0]) : undefined;
  if (variables.length === 1 && only?.kind === "range")
    return rangeSequence(cx, only, rangeSite(cx, only, facts.live ? "foreach loop entry" : undefined));
  if (variables.length === 1 && only?.kind === "builtin" && only.name === "split" && only.args.length < 3)
    return splitSequence(cx, only);
  const reversed =
    only?.kind === "builtin" && only.name === "reverse" && only.args.length === 1 ? unwrap(only.args[0]) : undefined;
  if (variables.length === 1 && reversed?.kind === "range" && isNumericBound(reversed.from))
    return countDown(cx, reversed);
  const changes =
    facts.aliased ||
    variables.some(
      ({ written, aliased, positioned }) => written || aliased || (positioned && nodes.some(namesVariables)),
    );
  const setup: ir.Expr[] = [];
  const index = cx.temp();
  const step = ir.set(index, plus(index, variables.length));
  if (only && only.kind !== "conditional" && sigilOf(only) === "@") {
    const array = cx.stable(
      cx.counting ? ir.helper("mortal", [lowerArray(cx, only, "read")]) : lowerArray(cx, only, "read"),
      setup,
    );
    const size = facts.live ? ir.lengthOf(array) : cx.stable(ir.lengthOf(array), setup);
    const needsCells = changes || effects.calls || effects.mutates || (effects.stores && isArguments(only));
    if (changes) cx.note("mutates");
    const item: Sequence["item"] = (offset) =>
      needsCells
        ? { container: ir.method(array, "alias", [plus(index, offset)]) }
        : { value: ir.method(array, facts.live ? "fetch" : "visit", [plus(index, offset)]) };
    return { setup: [...setup, ir.set(index, ir.literal(0))], test: ir.operator(index, "<", size), step, item };
  }
  const vivifies = facts.live && nodes.some(namesElements);
  const needsCells =
    changes || vivifies || ((effects.calls || effects.stores || effects.mutates) && nodes.some(namesVariables));
  const items = needsCells ? cx.cells(nodes) : cx.list(nodes);
  if (cx.counting && needsCells && facts.live) return queueSequence(cx, items);
  const list = cx.stable(cx.counting ? ir.helper("mortalAll", [items]) : items, setup);
  const item: Sequence["item"] = (offset) => {
    const slot = ir.property(list, plus(index, offset));
    return needsCells ? { container: offset > 0 ? ir.helper("cellOf", [slot]) : slot } : { value: slot, isKept: true };
  };
  return {
    setup: [...setup, ir.set(index, ir.literal(0))],
    test: ir.operator(index, "<", ir.lengthOf(list)),
    step,
    item,
  };
}

function splitSequence(cx: Context, { args, at }: ast.Builtin): Sequence {
  const [separator, subject = cx.topic(at)] = args;
  const operands = [cx.site("split", [subject]), lowerSeparator(cx, separator), cx.scalar(subject)];
  const setup: ir.Expr[] = [];
  const cursor = cx.stable(ir.helper("splitStepwise", operands), setup);
  const item = (): { value: ir.Expr } => ({ value: ir.property(cursor, "field", "plain") });
  return { setup, test: ir.method(cursor, "advance", [], "boolean"), step: ir.undef(), item };
}

/** While counting, a loop owns each variable in its list only until that one's turn is over. */
function queueSequence(cx: Context, cells: ir.Expr): Sequence {
  const setup: ir.Expr[] = [];
  const queue = cx.stable(ir.helper("hold", [ir.helper("arrayVariable", [cells])]), setup);
  cx.note("saves");
  const item = (): { container: ir.Expr } => ({ container: ir.helper("takeCell", [queue]) });
  return { setup, test: ir.operator(ir.lengthOf(queue), ">", ir.literal(0)), step: ir.undef(), item };
}

const namesElements = (node: ast.Expr): boolean =>
  node.kind === "list" ? node.items.some(namesElements) : node.kind === "element" || node.kind === "slice";

/** Whether the list may hold variables themselves, as `aliases` would find, and not only new values. */
function namesVariables(node: ast.Expr): boolean {
  if (node.kind === "list") return node.items.some(namesVariables);
  if (node.kind === "builtin")
    return node.name === "values" || (node.name === "reverse" && node.args.some(namesVariables));
  if (node.kind === "sort" || (node.kind === "iteration" && node.name === "grep"))
    return node.args.some(namesVariables);
  return sigilOf(node) !== undefined || ["element", "slice", "conditional", "assignment"].includes(node.kind);
}

/** A range with such a bound counts in numbers, whatever the other is. */
function isNumericBound(bound: ast.Expr): boolean {
  const node = unwrap(bound);
  if (node.kind === "unary")
    return node.operator === "-" && node.operand.kind === "number" && isNumericBound(node.operand);
  return (node.kind === "number" && typeof node.value === "number" && node.value < 1e15) || node.kind === "lastIndex";
}

function bounds(site: ir.Expr, values: ir.Expr[]): ir.Expr[] {
  return values.map((value, i) =>
    value.kind === "literal" && Number.isInteger(value.value)
      ? value
      : ir.helper("rangeBound", [value, site, ir.literal(i)], "number"),
  );
}

const asNumber = (index: ir.Temp): ir.Expr => ({ ...index, type: "number" });

function rangeSequence(cx: Context, range: ast.Range, site: ir.Expr): Sequence {
  const [index, end] = [cx.temp(), cx.temp()];
  const setup: ir.Expr[] = [];
  const walk = { setup, test: ir.operator(index, "<=", end), step: ir.set(index, plus(index, 1)) };
  if (isNumericBound(range.from) || isNumericBound(range.to)) {
    const [first, last] = bounds(site, [cx.scalar(range.from), cx.scalar(range.to)]);
    setup.push(ir.set(index, first), ir.set(end, last));
    return { ...walk, item: () => ({ value: asNumber(index) }) };
  }
  const values = [range.from, range.to].map((bound) => cx.stable(cx.scalar(bound), setup));
  const [first, last] = bounds(site, values);
  const items = cx.stable(
    ir.conditional(ir.helper("isNumericRange", values, "boolean"), ir.undef(), ir.helper("range", [...values, site])),
    setup,
  );
  const listed = ir.isDefined(items);
  setup.push(
    ir.set(index, ir.conditional(listed, ir.literal(0), first)),
    ir.set(end, ir.conditional(listed, plus(ir.lengthOf(items), -1), last)),
  );
  return {
    ...walk,
    item: () => ({ value: ir.conditional(listed, ir.property(items, index, "plain"), asNumber(index)) }),
  };
}

function countDown(cx: Context, range: ast.Range): Sequence {
  const [index, end] = [cx.temp(), cx.temp()];
  const [first, last] = bounds(rangeSite(cx, range), [cx.scalar(range.from), cx.scalar(range.to)]);
  const step = ir.set(index, ir.operator(index, "-", ir.literal(1)));
  return {
    setup: [ir.set(end, first), ir.set(index, last)],
    test: ir.operator(index, ">=", end),
    step,
    item: () => ({ value: asNumber(index) }),
  };
}

/** Saves the package variables that the loop is about to point elsewhere. */
export function saveGlobals(cx: Context, variables: ir.Variable[]): ir.Statement[] {
  return variables.flatMap(({ glob }) => {
    if (!glob) return [];
    cx.note("saves");
    return ir.evaluate(ir.helper("saveScalar", [glob]));
  });
}
