// Settles how each variable is stored and what it can hold.
import type * as ir from "../ir";
import { visitAll } from "../ir/walk";
import { join, typeOf } from "./types";

const UNDEF: ir.Expr = { kind: "literal", value: undefined };

export function analyse(step: ir.Step, counting: boolean): void {
  for (const variable of step.variables) variable.storage = storageOf(variable);
  inferTypes(step);
  if (!counting) return;
  // A variable that may hold a reference has to own it, and only a cell can pass that on to the next value.
  for (const variable of step.variables) {
    const changes = variable.written || variable.passed;
    if (isScalar(variable) && variable.storage !== "global" && variable.type === "any" && changes)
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
function inferTypes({ prologue, entry }: ir.Step): void {
  const stores: [ir.Variable, ir.Expr][] = [];
  const widest = new Map<ir.Variable, ir.Type>();
  visitAll([prologue, entry], (node) => {
    if (node.kind === "declare" || node.kind === "write") stores.push([node.variable, node.value ?? UNDEF]);
    else if (node.kind === "hoist") for (const variable of node.variables) stores.push([variable, UNDEF]);
    else if (node.kind === "vivify") widest.set(node.variable, "any");
    else if (node.kind === "append")
      stores.push([node.variable, { kind: "conditional", test: UNDEF, then: node.value, otherwise: UNDEF }]);
  });
  const candidates = stores.filter(
    ([variable]) => isScalar(variable) && variable.storage === "plain" && !widest.has(variable),
  );
  for (let changed = true; changed;) {
    changed = false;
    for (const [variable, value] of candidates) {
      const known = widest.get(variable);
      if (known === "any") continue;
      const type = known ? join(known, typeOf(value)) : typeOf(value);
      changed ||= type !== known;
      widest.set(variable, (variable.type = type));
    }
  }
}
