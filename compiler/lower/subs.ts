// Subs as JavaScript functions: a step's own, closures, lexical subs, and the callbacks of `sort` and `s///e`.
import type { SubInfo } from "../../runtime/core/code";
import { BUILTIN_ATTRIBUTES } from "../../runtime/loader/definitions";
import { planArguments } from "../resolve/arguments";
import type * as ast from "../ast";
import { isConstantSub } from "../ast/shapes";
import * as ir from "../ir";
import { lowerAccessorShortcut } from "./accessors";
import { ENTRY_PARAMETERS, lowerSignature } from "./arguments";
import { declaring, deliverExpression, lowerStatements, scoped, withOwnTemporaries } from "./blocks";
import type { Context, Want } from "./context";
import { prepareGotos } from "./goto";
import { withOwnCaptures, withPad } from "./open-pads";
import { FRAME, Routine, UNIT, WANT } from "./state";
import { lowerString } from "./strings";
import { applyAttributes, declare, lexical } from "./variables";

const THIS = ir.temp("this");

/**
 * A code block in a pattern leaves its `local`s for the engine to undo as it backtracks. Unless it is in a `qr//`,
 * it also shares the frame of the sub that is matching.
 */
export type PatternRole = "inline" | "quoted";

function inRoutine<T>(cx: Context, routine: Routine, lower: () => T): T {
  const { routine: outer, hints, line } = cx;
  cx.routine = routine;
  const result = lower();
  Object.assign(cx, { routine: outer, hints, line });
  return result;
}

/** The function, and what must be declared just outside it. */
export function lowerSub(
  cx: Context,
  sub: ast.Sub,
  inPattern?: PatternRole,
): { entry: ir.Expr; statics: ir.Statement[] } {
  cx.countCopy(sub);
  const routine = new Routine(sub, undefined);
  const inline = inPattern === "inline";
  const plan = (routine.plan = inline ? undefined : planArguments(sub));
  const isFile = sub.role === "file";
  routine.exit = { want: "caller", lvalue: sub.attributes.includes("lvalue") };
  const enter: ir.Statement = isFile
    ? { kind: "let", temp: WANT, value: ir.property(FRAME, "want") }
    : {
        kind: "let",
        temp: FRAME,
        value: inline
          ? ir.helper("currentFrame")
          : ir.helper(plan ? "enter" : "enterWithArguments", [THIS, ...ENTRY_PARAMETERS]),
      };
  const lowerBody = (): ir.Statement[] => {
    const start = sub.signature ? lowerSignature(cx, sub.signature) : [];
    const block =
      sub === cx.step.root && cx.step.options.formatLines ? formatBody(sub, cx.step.options.formatLines) : sub.body;
    return [...holdings(cx, sub), ...prepareGotos(cx, block), ...start, ...lowerStatements(cx, block, routine.exit)];
  };
  const body = inRoutine(cx, routine, () => {
    cx.hints = sub.hints;
    cx.line = sub.line;
    return withOwnTemporaries(cx, (floor) => [
      inPattern
        ? { ...scoped(cx, lowerBody, { floor }), saves: false, variables: [] }
        : scoped(cx, lowerBody, { end: sub.body.end, floor }),
    ]);
  });
  const name = isFile ? "file" : sub.name;
  const parameters = isFile ? [FRAME] : ENTRY_PARAMETERS;
  const entry: ir.Func = {
    kind: "function",
    name,
    parameters,
    temps: routine.temps,
    frame: isFile || inline ? undefined : FRAME,
    body: [...(plan ? lowerAccessorShortcut(sub, plan) : []), enter, ...body],
  };
  return {
    entry: withPad(cx, sub, Object.assign(entry, { at: sub.at }), routine.ownNames, routine.statics),
    statics: routine.statics,
  };
}

/** While counting, a running sub keeps its `@_`, and itself in case it drops the last reference to its closure. */
function holdings(cx: Context, sub: ast.Sub): ir.Statement[] {
  if (!cx.counting || sub.role === "file") return [];
  const held = [
    ...(cx.routine.plan ? [] : [ir.property(FRAME, "args")]),
    ...(sub.role === "anonymous" && sub.captures.size > 0 ? [THIS] : []),
  ];
  if (held.length > 0) cx.note("saves");
  return held.map((item) => ir.evaluate(ir.helper("hold", [item])));
}

function formatBody({ at, hints }: ast.Sub, lines: ast.FormatLine[]): ast.Block {
  const statements = lines.map(({ picture, wide, line, args }): ast.Statement => {
    const operands: ast.Expr[] = [{ kind: "string", at, value: picture, wide }, ...(args ? [args] : [])];
    return {
      kind: "expression",
      at,
      line,
      hints,
      labels: [],
      expression: { kind: "builtin", at, name: "formline", args: operands, parenthesized: true },
    };
  });
  // `write` tells by this result that no `return` cut the format short.
  const finished: ast.Expr = { kind: "unary", at, operator: "!", operand: { kind: "number", at, value: 0 } };
  statements.push({ kind: "expression", at, line: lines.at(-1)?.line ?? 0, hints, labels: [], expression: finished });
  return { kind: "block", at, statements };
}

function describe(cx: Context, sub: ast.Sub): ir.Expr {
  const plan = planArguments(sub);
  const split = sub.name.lastIndexOf("::");
  const info: SubInfo = {
    package: split < 0 ? sub.hints.package : sub.name.slice(0, split),
    name: split < 0 ? sub.name : sub.name.slice(split + 2),
    prototype: sub.prototype,
    span: sub.body.end === undefined ? undefined : [sub.at, sub.body.end],
    positional: plan ? true : undefined,
    shifts: plan?.shifts || undefined,
    lvalue: sub.attributes.includes("lvalue") || undefined,
    method: sub.attributes.includes("method") || undefined,
    constant: isConstantSub(sub) || undefined,
    empty: sub.body.statements.length === 0 || undefined,
    lexical: sub.role === "lexical" || undefined,
  };
  return ir.constant(
    "sub",
    ir.helper("subInfo", [
      { kind: "site", site: { hints: sub.hints, line: sub.line } },
      ir.property(UNIT, "source"),
      ir.data(info),
    ]),
  );
}

export const lowerClosure = (cx: Context, sub: ast.Sub, inPattern?: PatternRole): ir.Expr =>
  withOwnCaptures(cx, sub, () => makeClosure(cx, sub, inPattern));

function makeClosure(cx: Context, sub: ast.Sub, inPattern?: PatternRole): ir.Expr {
  const { entry, statics } = lowerSub(cx, sub, inPattern);
  const own = statics.flatMap((statement) => (statement.kind === "declare" ? statement.variable : []));
  const variables = [...[...sub.captures].map((binding) => lexical(cx, binding)), ...own];
  for (const variable of variables) variable.shared = true;
  const captures: ir.Expr[] = cx.counting && variables.length > 0 ? [{ kind: "captures", variables }] : [];
  let code = ir.helper("closure", [describe(cx, sub), entry, ...captures]);
  // Perl makes a sub that captures nothing only once, so each evaluation gives the same reference.
  if (sub.captures.size === 0 && statics.length === 0 && !sub.hasEval)
    code = ir.constant("code", ir.helper("owned", [code]));
  const attributes = sub.attributes.filter((attribute) => !BUILTIN_ATTRIBUTES.includes(attribute));
  if (attributes.length > 0) code = cx.once(code, (made) => ir.sequence([applyAttributes(cx, made, attributes)], made));
  if (sub.attributes.includes("const")) code = ir.helper("frozenSub", [code, cx.callSite()]);
  return ir.block(
    statics.map((statement) => (statement.kind === "declare" ? { ...statement, owner: "other" } : statement)),
    code,
  );
}

export const lexicalStub = (cx: Context, { name, prototype }: ast.Binding): ir.Expr =>
  ir.helper("lexicalStub", [lowerString(name, false), ir.literal(prototype), cx.site()]);

export function lowerLexicalSub(cx: Context, { binding, declares, sub, predefined }: ast.LexicalSub): ir.Statement[] {
  const variable = lexical(cx, binding);
  const setup = declares ? declare(cx, binding) : [];
  if (predefined) return setup.map(ir.evaluate);
  const made = sub ? lowerClosure(cx, sub) : lexicalStub(cx, binding);
  const mayExist = !declares || binding.firstInstance;
  let definition = ir.write(
    variable,
    mayExist ? ir.helper("defineLexicalSub", [ir.read(variable), made, cx.site()]) : made,
    cx.site(),
  );
  if (binding.declarator === "state")
    definition = ir.conditional(ir.helper("hasBody", [ir.read(variable)], "boolean"), ir.undef(), definition);
  return [...setup, definition].map(ir.evaluate);
}

/** A JavaScript function that evaluates a block or an expression of the running sub. */
export function lowerCallback(cx: Context, parameters: ir.Temp[], body: ast.Block | ast.Expr, want: Want): ir.Func {
  const outer = cx.routine;
  const routine = new Routine(outer.sub, outer);
  routine.exit = { want };
  const lowerBody = (): ir.Statement[] =>
    body.kind === "block"
      ? [...prepareGotos(cx, body), ...lowerStatements(cx, body, routine.exit)]
      : declaring(cx, () => [deliverExpression(cx, routine.exit, body)]);
  const statements = inRoutine(cx, routine, () => withOwnTemporaries(cx, () => [scoped(cx, lowerBody)]));
  for (const effect of ["calls", "stores", "mutates"] as const) if (routine.effects[effect]) outer.note(effect);
  return { kind: "function", parameters, temps: routine.temps, body: statements };
}

/** A variable of which each closure of the running sub has its own. */
export function perClosure(cx: Context, name: string, initial: ir.Expr): ir.Temp {
  const temp = cx.step.uniqueTemp(name);
  cx.routine.statics.push({ kind: "let", temp, value: initial });
  return temp;
}
