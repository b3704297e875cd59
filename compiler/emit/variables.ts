// Perl variables, according to the storage that analysis chose.
import type * as js from "estree";
import { isScalar } from "../analyse";
import type * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitAll, emitExpression } from "./expressions";

/** Whether it, or its value, has a reference count. */
export const isCounted = (variable: ir.Variable): boolean => variable.storage !== "global" && variable.type === "any";

/** The JavaScript variable, or for a global its cell. */
export function holder(e: Emitter, variable: ir.Variable): js.Expression {
  if (variable.storage === "global") return b.member(emitExpression(e, variable.glob!), "scalar");
  // Perl lets code name a variable whose declaration is in a branch of its own, and it is empty there.
  return e.nameOf(variable) ?? e.constant(variable, variable.name, () => fresh(e, variable, undefined));
}

const hasCell = ({ storage }: ir.Variable): boolean => storage === "cell" || storage === "global";

export function emitRead(e: Emitter, variable: ir.Variable): js.Expression {
  const name = holder(e, variable);
  return hasCell(variable) ? b.method(name, "get") : variable.storage === "slot" ? e.helper("valueOf", name) : name;
}

export function emitWrite(
  e: Emitter,
  { variable, value, site }: ir.Expr & { kind: "write" },
  isVoid: boolean,
): js.Expression {
  let assigned = emitExpression(e, value);
  const name = holder(e, variable);
  if (variable.storage === "plain") return b.assign(name, assigned);
  if (variable.storage === "cell") return b.method(name, "set", [assigned, emitExpression(e, site)]);
  // Working out the value may give the variable its cell, so that must come first.
  if (variable.storage === "global") return e.helper("assignCell", assigned, name, emitExpression(e, site));
  if (!isVoid && assigned.type !== "Literal") assigned = e.spill(assigned);
  const store = b.assign(name, e.helper("assignSlot", assigned, name, emitExpression(e, site)));
  return isVoid ? store : { type: "SequenceExpression", expressions: [store, assigned] };
}

export function emitAppend(e: Emitter, { variable, value, site }: ir.Expr & { kind: "append" }): js.Expression {
  if (hasCell(variable)) return e.helper("appendTo", ...emitAll(e, [{ kind: "container", variable }, value, site]));
  const joined: ir.Expr = {
    kind: "helper",
    name: "concat",
    args: [{ kind: "read", variable }, value, site],
    type: "any",
  };
  return emitWrite(e, { kind: "write", variable, value: joined, site }, true);
}

export function emitVivify(e: Emitter, { variable, of, site }: ir.Expr & { kind: "vivify" }): js.Expression {
  const name = holder(e, variable);
  const isArray = of === "array";
  const filled = hasCell(variable) ? name : b.assign(name, e.helper(isArray ? "newArray" : "newHash"), "??=");
  if (variable.storage === "plain") return e.helper(isArray ? "arrayOf" : "hashOf", filled, emitExpression(e, site));
  return e.helper(isArray ? "arrayIn" : "hashIn", filled, emitExpression(e, site));
}

export function emitArgument(e: Emitter, { variable, callee }: ir.Expr & { kind: "argument" }): js.Expression {
  const name = holder(e, variable);
  return hasCell(variable) ? name : b.assign(name, e.helper("slotFor", emitExpression(e, callee), name));
}

/** An array's value is a list of elements, and a hash's is the new hash. */
function fresh(e: Emitter, variable: ir.Variable, value: js.Expression | undefined): js.Expression {
  const given = value ? [value] : [];
  if (variable.sigil === "@") return e.helper("arrayVariable", ...given);
  if (variable.sigil === "%") return value ?? e.helper("hashVariable");
  return hasCell(variable) ? e.helper("scalarVariable", ...given) : (value ?? b.literal(undefined));
}

export function emitDeclaration(
  e: Emitter,
  { variable, value, container, owner }: ir.Statement & { kind: "declare" },
): js.Statement {
  let initial = container ? emitExpression(e, container) : fresh(e, variable, value && emitExpression(e, value));
  if (variable.storage === "global")
    return b.statement(b.method(emitExpression(e, variable.glob!), "bindScalar", [initial]));
  if (e.options.counting && isCounted(variable) && owner !== "other")
    initial = e.helper(
      owner === "program" ? "owned" : isScalar(variable) && !hasCell(variable) ? "holdValue" : "hold",
      initial,
    );
  if (e.hoisted.has(variable)) return b.statement(b.assign(holder(e, variable), initial));
  const id = b.named(variable.sigil + variable.name, b.id(e.introduce(variable)));
  return {
    type: "VariableDeclaration",
    kind: "let",
    declarations: [{ type: "VariableDeclarator", id, init: initial }],
  };
}

export function emitHoist(e: Emitter, variables: ir.Variable[]): void {
  for (const variable of new Set(variables)) {
    e.hoisted.delete(variable);
    e.out.push(emitDeclaration(e, { kind: "declare", variable, owner: "scope" }));
    e.hoisted.add(variable);
  }
}
