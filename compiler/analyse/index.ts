// Settles how each variable is stored and what it can hold.
import type * as ir from "../ir";
import { join, typeOf } from "./types";

export function analyse(step: ir.Step, counting: boolean): void {
  for (const variable of step.variables) variable.storage = storageOf(variable);
  inferTypes(step);
  if (!counting) return;
  // A variable that may hold a reference has to own it, and only a cell can do that for several owners.
  for (const variable of step.variables) {
    const changes = variable.written || variable.passed;
    if (isScalar(variable) && variable.storage !== "global" && variable.type === "any" && changes && variable.shared)
      variable.storage = "cell";
  }
}

export const isScalar = ({ sigil }: ir.Variable): boolean => sigil === "$" || sigil === "&";

function storageOf(variable: ir.Variable): ir.Storage {
  if (!isScalar(variable)) return "plain";
  if (variable.glob) return "global";
  if (variable.aliased || (variable.appended && variable.indexed)) return "cell";
  return variable.passed ? "slot" : "plain";
}

/** Starts each variable at the type of its first value, and widens until every assignment fits. */
function inferTypes({ variables }: ir.Step): void {
  const candidates = variables.filter(
    (variable) => isScalar(variable) && variable.storage === "plain" && variable.values.length > 0,
  );
  for (const variable of candidates) variable.type = typeOf(variable.values[0]);
  for (let changed = true; changed;) {
    changed = false;
    for (const variable of candidates) {
      const before = variable.type;
      for (const value of variable.values)
        if (variable.type !== "any") variable.type = join(variable.type, typeOf(value));
      changed ||= variable.type !== before;
    }
  }
}
