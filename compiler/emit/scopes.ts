// Scopes, and undoing them on every way out. Nothing here handles exceptions: the `eval` that catches one does that.
import { NOTHING_SAVED } from "../../runtime/core/scope";
import type * as js from "estree";
import type * as ir from "../ir";
import * as b from "./builders";
import type { Emitter, OpenScope } from "./emitter";
import { emitExpression, leadUpTo } from "./expressions";
import { emitStatements } from "./statements";
import { isOwned } from "./variables";

export function emitScope(e: Emitter, node: ir.Scope): void {
  const isWholeFunction = e.scopes.length === 0 && e.labels.length === 0;
  const body = e.nested(() => {
    const saves = node.saves || (e.options.counting && node.variables.some(isOwned));
    const scope: OpenScope = {
      node,
      mark: saves ? e.spill(e.helper("scopeMark"), "scope") : undefined,
      match: node.matches ? e.spill(e.helper("lastMatch"), "match") : undefined,
    };
    e.scopes.push(scope);
    emitStatements(e, node.body);
    if (!b.endsFlow(e.out.at(-1))) leaveScopes(e, e.scopes.length - 1, node.keeps && b.id(node.keeps.name));
    e.scopes.pop();
  });
  const statements =
    body.some(({ type }) => type === "VariableDeclaration") && !isWholeFunction ? [b.block(body)] : body;
  for (const statement of statements) e.out.push(statement);
  if (statements.length > 0 && node.end !== undefined) Object.assign(statements.at(-1)!, { closes: node.end });
}

/** Undoes the scopes from the innermost out to `depth`. The value in `kept` outlives their variables. */
function leaveScopes(e: Emitter, depth: number, kept?: js.Expression): void {
  let mark: js.Expression | undefined;
  let match: js.Expression | undefined;
  let floor: ir.Temp | undefined;
  const undo = (): void => {
    if (kept && floor && e.frame && depth === 0 && e.scopes[0].node.floor === floor) {
      e.out.push(
        b.statement(e.helper("unwindSub", b.id(e.frame.name), mark ?? e.helper("scopeMark"), kept, b.id(floor.name))),
      );
    } else if (kept && e.options.counting && (mark || floor)) {
      const marks = [mark ?? e.helper("scopeMark"), kept, ...(floor ? [b.id(floor.name)] : [])];
      e.out.push(b.statement(e.helper("unwindKeeping", ...marks)));
    } else {
      if (floor) e.out.push(b.statement(e.helper("freeTemporaries", b.id(floor.name))));
      if (mark) e.out.push(b.statement(e.helper("unwind", mark)));
    }
    if (mark || floor) e.cleanAbove = undefined;
    if (match) e.out.push(b.statement(e.helper("restoreMatch", match)));
    mark = match = floor = undefined;
  };
  for (const scope of e.scopes.slice(depth).reverse()) {
    mark = scope.mark ?? mark;
    match = scope.match ?? match;
    floor = scope.node.floor ?? floor;
    if (!scope.node.cleanup) continue;
    undo();
    e.out.push(b.statement(emitExpression(e, scope.node.cleanup)));
  }
  undo();
}

export function emitJump(e: Emitter, { how, label, keeps }: ir.Statement & { kind: "jump" }): void {
  const target = e.labels.findLast((open) => open.label === label)!;
  leaveScopes(e, target.depth, keeps && b.id(keeps.name));
  const isNearest = target.isLoop && e.labels.findLast((open) => open.isLoop) === target;
  const name = isNearest ? null : b.id((target.name ??= e.unique(label.name).name));
  e.out.push({ type: how === "break" ? "BreakStatement" : "ContinueStatement", label: name });
}

/** While counting: the frame and all that a `return` restores, unless a scope needs more than that undone. */
function marksOfSub({ frame, scopes }: Emitter): js.Expression[] | undefined {
  const floor = scopes[0]?.node.floor;
  if (!frame || !floor || scopes.some(({ node }) => node.cleanup)) return undefined;
  const mark = scopes.find((scope) => scope.mark)?.mark ?? b.literal(NOTHING_SAVED);
  const match = scopes.find((scope) => scope.match)?.match;
  return [b.id(frame.name), mark, b.id(floor.name), ...(match ? [match] : [])];
}

export function emitReturn(e: Emitter, node: ir.Statement & { kind: "return" }): void {
  const result = leadUpTo(e, node.value);
  let value = emitExpression(e, result);
  const marks = node.isTailCall || node.beforeFrame ? undefined : marksOfSub(e);
  if (marks)
    return void e.out.push({
      type: "ReturnStatement",
      argument: e.helper(marks.length > 3 ? "leaveMatchingSub" : "leaveSub", value, ...marks),
    });
  if (e.scopes.some(({ mark, match, node: { floor, cleanup } }) => mark ?? match ?? floor ?? cleanup)) {
    const isConstant = result.kind === "literal";
    if (!isConstant) value = e.spill(value, "result");
    leaveScopes(e, 0, value);
  }
  const argument =
    e.frame && !node.beforeFrame ? e.helper(node.isTailCall ? "leaveFor" : "leave", b.id(e.frame.name), value) : value;
  e.out.push({ type: "ReturnStatement", argument });
}
