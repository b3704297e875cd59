// From a sub's syntax tree to the IR of one step.
import type * as ast from "../ast";
import type * as ir from "../ir";
import { Context } from "./context";
import type { StepOptions } from "./state";
import { lowerSub } from "./subs";

export { LoweringError } from "./context";
export type { StepOptions } from "./state";

export function lower(sub: ast.Sub, options: StepOptions): ir.Step {
  const cx = new Context(sub, options);
  const { entry, statics } = lowerSub(cx, sub);
  const prologue = [...cx.step.prologue, ...statics];
  // The top level of a string `eval` may be run again, and must then find the variables of that run.
  if (sub.role === "file" && entry.kind === "function") entry.body.unshift(...prologue.splice(0));
  return { prologue, entry, variables: cx.step.variables };
}
