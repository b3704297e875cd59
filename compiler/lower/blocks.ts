// Blocks: their scopes, their sequences of statements, and the values that they give.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context, Want } from "./context";
import { lowerGotoRegion } from "./goto";
import { lowerLvalueResult } from "./lvalue-subs";
import type { Destination } from "./state";
import { lowerStatement } from "./statements";

export interface ScopeOptions {
  /** A loop's body leaves the last match for the loop to restore. */
  leavesMatch?: boolean;
  keeps?: ir.Temp;
  floor?: ir.Temp;
  cleanup?: ir.Expr;
  end?: number;
}

export function scoped(
  cx: Context,
  lower: () => ir.Statement[],
  { leavesMatch, ...options }: ScopeOptions = {},
): ir.Scope {
  const { routine } = cx;
  const variables: ir.Variable[] = [];
  const inScope = (): ir.Statement[] => routine.with("declared", variables, lower);
  const [body, { saves, matches }] = leavesMatch
    ? routine.watch(inScope, "saves")
    : routine.watch(inScope, "saves", "matches");
  return { kind: "scope", body, variables, saves, matches: matches && !leavesMatch, ...options };
}

/** Puts the variables that an expression declares in front of the statements that use it. */
export function declaring(cx: Context, lower: () => ir.Statement[]): ir.Statement[] {
  const pending: ir.Statement[] = [];
  const statements = cx.routine.with("pending", pending, lower);
  return pending.length > 0 ? [...pending, ...statements] : statements;
}

/** Statements that run while an outer one is under way must leave its temporaries alone. */
export function withOwnTemporaries(cx: Context, lower: (floor: ir.Temp | undefined) => ir.Statement[]): ir.Statement[] {
  if (!cx.counting) return lower(undefined);
  const floor = cx.temp();
  return [ir.assign(floor, ir.helper("temporariesMark")), ...cx.routine.with("floor", floor, () => lower(floor))];
}

export function freeTemporaries(cx: Context): ir.Statement[] {
  const { floor } = cx.routine;
  return floor ? [ir.evaluate(ir.helper("freeTemporaries", [floor]))] : [];
}

/** The statements of a block, without its scope. With a destination, the last one gives its value to that. */
export function lowerStatements(cx: Context, block: ast.Block, destination?: Destination): ir.Statement[] {
  const { routine, hints, line } = cx;
  const base = routine.tempsInUse;
  let high = base;
  const last = block.statements.findLastIndex((node) => node.kind !== "lexicalSub" || !node.declares);
  const lowerEach = (): ir.Statement[][] =>
    block.statements.map((statement, i) => {
      routine.tempsInUse = base;
      const lowered = lowerStatement(cx, statement, i === last ? destination : undefined);
      high = Math.max(high, routine.tempsInUse);
      return lowered;
    });
  const statements = lowerGotoRegion(cx, block, lowerEach);
  routine.tempsInUse = high;
  cx.hints = hints;
  cx.line = line;
  return destination && last < 0 ? [...statements, deliverNothing(cx, destination)] : statements;
}

export function lowerBlock(cx: Context, block: ast.Block, destination?: Destination, options?: ScopeOptions): ir.Scope {
  return scoped(cx, () => lowerStatements(cx, block, destination), {
    keeps: destination?.temp,
    end: block.end,
    ...options,
  });
}

export function deliver({ want, temp }: Destination, value: ir.Expr): ir.Statement {
  if (want === "void" && temp) return ir.evaluate(value);
  const result = want === "list" ? ir.list([value]) : value;
  return temp ? ir.assign(temp, result) : { kind: "return", value: result };
}

export function deliverExpression(cx: Context, destination: Destination, node: ast.Expr): ir.Statement {
  return deliver(destination, destination.lvalue ? lowerLvalueResult(cx, node) : cx.lower(node, destination.want));
}

export function deliverNothing(cx: Context, destination: Destination): ir.Statement {
  const { want } = destination;
  if (destination.lvalue) return deliver(destination, lowerLvalueResult(cx, undefined));
  return deliver(
    destination,
    want === "caller" ? ir.helper("nothing", [cx.routine.want]) : want === "list" ? ir.spread(ir.list([])) : ir.undef(),
  );
}

/** What a destination's temp holds, as an expression lowered in its context. */
export const delivered = ({ want, temp }: Destination): ir.Expr =>
  want === "void" ? ir.undef() : want === "list" ? ir.spread(temp!) : temp!;

export function lowerDo(cx: Context, block: ast.Block, want: Want): ir.Expr {
  const destination = { want, temp: cx.temp() };
  const [only] = block.statements;
  if (block.statements.length !== 1 || only.kind !== "expression" || only.labels.length > 0) {
    const keeps = want === "void" ? undefined : destination.temp;
    return ir.block(
      withOwnTemporaries(cx, () => [lowerBlock(cx, block, destination, { keeps })]),
      delivered(destination),
    );
  }
  // A lone expression needs no statements around it, unless it has something to undo.
  const { hints, line } = cx;
  let value = ir.undef();
  const scope = scoped(cx, () =>
    declaring(cx, () => {
      cx.hints = only.hints;
      value = cx.lower(only.expression, want);
      return [deliver(destination, value)];
    }),
  );
  cx.hints = hints;
  cx.line = line;
  if (!scope.saves && !scope.matches && scope.variables.length === 0 && scope.body.length === 1) return value;
  return ir.block([{ ...scope, keeps: want === "void" ? undefined : destination.temp }], delivered(destination));
}
