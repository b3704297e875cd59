// The operators that take a pattern: `m`, `s`, `qr` and `split`, with `tr` and `pos`.
import { visibleElements } from "../resolve/subscripts";
import type * as ast from "../ast";
import { someNode } from "../ast/walk";
import * as ir from "../ir";
import { sigilOf } from "./containers";
import type { BuiltinLowerings, Context, Want } from "./context";
import { aliases } from "./lvalues";
import { isVariable, lowerPattern, lowerSeparator, needsVariable } from "./pattern-parts";
import { variableOf } from "./variables";

/** The cell that holds the subject and its `pos`. A constant keeps one position for the whole run. */
function subjectCell(cx: Context, target: ast.Expr): ir.Expr {
  if (target.kind === "element") return aliases(cx, target, true)!;
  if (isVariable(target) || target.kind === "call" || target.kind === "methodCall") return cx.cell(target);
  if (target.kind !== "string") return ir.helper("newScalar", [cx.scalar(target)]);
  return ir.constant("subject", ir.helper("owned", [ir.helper("newScalar", [cx.scalar(target)])]));
}

/** Perl evaluates the subject before the pattern, but reads a variable only afterwards. */
function withOperands(
  cx: Context,
  node: ast.Match,
  target: ast.Expr,
  lowerSubject: () => ir.Expr,
  use: (pattern: ir.Expr, subject: ir.Expr) => ir.Expr,
): ir.Expr {
  const setup: ir.Expr[] = [];
  const literal = node.pattern.parts.every((part) => part.kind === "string");
  const early = !literal && target.kind !== "lexical" && target.kind !== "global";
  const subject = early ? cx.stable(lowerSubject(), setup) : lowerSubject();
  return ir.sequence(setup, use(lowerPattern(cx, node.pattern, "match"), subject));
}

/** A variable that nothing else gives a cell has no `pos`, so a temporary can stand in for it. */
function cellIfPositioned(cx: Context, target: ast.Expr): ir.Expr {
  const variable = variableOf(cx, target);
  if (!variable) return cx.cell(target);
  variable.positioned = true;
  return ir.helper("cellOf", [{ kind: "read", variable, peek: true }]);
}

function singleMatch(cx: Context, node: ast.Match, target: ast.Expr, site: ir.Expr): ir.Expr {
  const byValue = (pattern: ir.Expr, value: ir.Expr): ir.Expr =>
    ir.helper("matches", [site, pattern, value], "boolean");
  const byCell = (pattern: ir.Expr, cell: ir.Expr): ir.Expr =>
    ir.helper("matchesVariable", [site, pattern, cell], "boolean");
  const needed = isVariable(target) && needsVariable(node.pattern);
  if (needed === true) return withOperands(cx, node, target, () => cx.cell(target), byCell);
  if (needed === false || target.kind === "assignment") {
    return withOperands(cx, node, target, () => cx.scalar(target), byValue);
  }
  return cx.once(lowerPattern(cx, node.pattern, "match"), (pattern) =>
    ir.conditional(
      ir.property(pattern, "needsVariable", "boolean"),
      byCell(pattern, cellIfPositioned(cx, target)),
      byValue(pattern, cx.scalar(target)),
    ),
  );
}

export function lowerMatch(cx: Context, node: ast.Match, want: Want): ir.Expr {
  const target = node.target ?? cx.topic(node.at);
  const site = cx.site("pattern match (m//)", [target]);
  const { flags } = node.pattern;
  const global = (name: "matchesNext" | "listOfAllMatches", type: ir.Type): ir.Expr =>
    withOperands(
      cx,
      node,
      target,
      () => subjectCell(cx, target),
      (pattern, cell) => ir.helper(name, [site, pattern, cell, ir.literal(flags.includes("c"))], type),
    );
  const state = node.once ? ir.constant("once", ir.helper("onceOnly", [ir.literal(cx.hints.package)])) : undefined;
  const guarded = (result: ir.Expr, spent: ir.Expr): ir.Expr =>
    state ? ir.conditional(ir.property(state, "ready", "boolean"), ir.method(state, "note", [result]), spent) : result;
  const list = (): ir.Expr =>
    flags.includes("g")
      ? global("listOfAllMatches", "any")
      : ir.helper("listOfMatch", [singleMatch(cx, node, target, site)]);
  const scalar = (): ir.Expr =>
    flags.includes("g") ? global("matchesNext", "boolean") : singleMatch(cx, node, target, site);
  const rewind = (): ir.Expr[] =>
    state && /^[^c]*g[^c]*$/.test(flags) ? [ir.helper("setPosition", [site, subjectCell(cx, target), ir.undef()])] : [];
  cx.note("matches");
  return cx.byWant(
    want,
    () => guarded(list(), ir.list([])),
    () => guarded(scalar(), ir.sequence(rewind(), ir.literal(false))),
  );
}

/** The operand of `s` or `tr`, which `/r` only reads. */
interface Subject {
  setup: ir.Expr[];
  value: ir.Expr;
  cell?: ir.Expr;
  set(value: ir.Expr): ir.Expr;
}

function lowerSubject(cx: Context, target: ast.Expr, changes: boolean, wantsCell: boolean): Subject {
  const setup: ir.Expr[] = [];
  if (wantsCell) {
    const cell = cx.stable(cx.cell(target), setup);
    return { setup, cell, value: ir.method(cell, "get"), set: (value) => ir.method(cell, "set", [value, cx.site()]) };
  }
  if (!changes) return { setup, value: cx.stable(cx.scalar(target), setup), set: (value) => value };
  const place = cx.place(target);
  return { setup: place.setup, value: place.get(), set: (value) => place.set(value) };
}

export function lowerSubstitution(cx: Context, node: ast.Substitution, want: Want): ir.Expr {
  const target = node.target ?? cx.topic(node.at);
  const { flags } = node.pattern;
  const changes = !flags.includes("r");
  const site = cx.site("substitution (s///)", [target, node.replacement]);
  const readsPosition = someNode(node.replacement, (inner) => inner.kind === "builtin" && inner.name === "pos");
  const isNamed = target.kind === "lexical" || target.kind === "global";
  const wantsCell = isVariable(target) && (readsPosition || (needsVariable(node.pattern) ?? isNamed));
  const subject = lowerSubject(cx, target, changes, wantsCell);
  const operands = [site, lowerPattern(cx, node.pattern, "match"), subject.value];
  const run = cx.temp();
  const start = ir.set(
    run,
    ir.helper("startSubstitution", subject.cell ? [...operands, subject.cell, ir.literal(readsPosition)] : operands),
  );
  cx.note("matches");
  const replacement = cx.scalar(node.replacement);
  const result =
    flags.includes("g") && node.replacement.kind === "string"
      ? ir.method(run, "replaceAll", [replacement, ir.literal(changes && want !== "void")], "string")
      : flags.includes("g")
        ? ir.block(
            [ir.loop({ name: "replacing" }, ir.method(run, "replace", [replacement], "boolean"), [])],
            ir.method(run, "result", [], "string"),
          )
        : ir.method(run, "replaceLast", [replacement], "string");
  const matched = changes ? ir.sequence([cx.once(result, subject.set)], ir.property(run, "count", "number")) : result;
  const unmatched = changes ? ir.literal(false) : subject.value;
  return ir.sequence(subject.setup, ir.conditional(ir.isDefined(start), matched, unmatched));
}

export function lowerTransliteration(cx: Context, node: ast.Transliteration, _want: Want): ir.Expr {
  const target = node.target ?? cx.topic(node.at);
  const { from, to, flags } = node;
  const site = cx.site("transliteration (tr///)", [target]);
  const table = ir.constant("table", ir.helper("transliteration", [ir.data(from), ir.data(to), ir.literal(flags)]));
  if (flags.includes("r")) return ir.method(table, "apply", [site, cx.scalar(target)], "string");
  const identical = to.length === 0 ? !flags.includes("d") : !flags.includes("c") && from.join() === to.join();
  if (identical && !flags.includes("s")) return ir.method(table, "count", [site, cx.scalar(target)], "number");
  const { setup, value, set } = lowerSubject(cx, target, true, false);
  const [old, result, found] = [cx.temp(), cx.temp(), cx.temp()];
  const steps = [
    ir.set(result, ir.method(table, "apply", [site, ir.set(old, value)], "string")),
    ir.set(found, ir.property(table, "found", "number")),
    ir.conditional(ir.isDefined(old), set(result), ir.undef()),
  ];
  return ir.sequence([...setup, ...steps], found);
}

export const lowerQuotedPattern = (cx: Context, node: ast.QuotedPattern): ir.Expr =>
  ir.helper("quotePattern", [lowerPattern(cx, node.pattern, "other")]);

function lowerSplit(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  const [separator, subject = cx.topic(node.at), limit] = node.args;
  const operands = [cx.site("split", [subject, limit]), lowerSeparator(cx, separator), cx.scalar(subject)];
  const fields = ir.helper("split", limit ? [...operands, cx.scalar(limit)] : operands);
  if (want !== "caller") return want === "list" ? ir.spread(fields) : ir.lengthOf(fields);
  return cx.once(fields, (list) =>
    cx.byWant(
      want,
      () => list,
      () => ir.lengthOf(list),
    ),
  );
}

/** `my @field = split`, where only a few of the fields are ever looked at. */
export function lowerSparseSplit(cx: Context, array: ast.Binding, node: ast.Expr): ir.Expr | undefined {
  if (node.kind !== "builtin" || node.name !== "split" || node.args.length > 2) return undefined;
  const wanted = array.sigil === "@" && !cx.step.options.pads ? visibleElements(array) : undefined;
  if (wanted === undefined) return undefined;
  const [separator, subject = cx.topic(node.at)] = node.args;
  const operands = [cx.site("split", [subject]), lowerSeparator(cx, separator), cx.scalar(subject)];
  return ir.helper("splitSparsely", [...operands, ir.literal(wanted)]);
}

function positionOperands(cx: Context, node: ast.Builtin): ir.Expr[] {
  const [written = cx.topic(node.at)] = node.args;
  const target = written.kind === "reference" ? written.operand : written;
  const sigil = sigilOf(target);
  if (sigil === "@" || sigil === "%") {
    cx.fail(`Can't modify ${sigil === "@" ? "array" : "hash"} dereference in match position`);
  }
  return [cx.site("match position"), sigil === "*" ? ir.property(cx.glob(target), "scalar") : subjectCell(cx, target)];
}

export const patternBuiltins: BuiltinLowerings = {
  split: { value: lowerSplit },
  pos: {
    value: (cx, node) => ir.helper("positionOf", positionOperands(cx, node), "plain"),
    cell: (cx, node) => ir.helper("positionCell", positionOperands(cx, node)),
    assign: (cx, node, value) => ir.helper("setPosition", [...positionOperands(cx, node), value]),
  },
};
