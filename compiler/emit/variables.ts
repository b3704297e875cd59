// Perl variables, according to the storage that analysis chose.
import type * as js from "estree";
import { isScalar } from "../analyse";
import * as ir from "../ir";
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

/** While counting, a variable that changes and has no cell owns its value through a place on the save stack. */
function placeOf(e: Emitter, variable: ir.Variable): js.Identifier | undefined {
  const needsPlace = isScalar(variable) && !hasCell(variable) && (variable.written || variable.passed);
  const name = e.options.counting && needsPlace && isCounted(variable) ? e.nameOf(variable) : undefined;
  return name && b.id(`${name.name}$place`);
}

const onGlob = (e: Emitter, { glob }: ir.Variable, name: string, ...args: js.Expression[]): js.Expression =>
  b.method(emitExpression(e, glob!), name, args);

export function emitRead(e: Emitter, variable: ir.Variable): js.Expression {
  if (variable.storage === "global") return onGlob(e, variable, "get");
  const name = holder(e, variable);
  return hasCell(variable) ? b.method(name, "get") : variable.storage === "slot" ? e.helper("valueOf", name) : name;
}

export function emitWrite(
  e: Emitter,
  { variable, value, site }: ir.Expr & { kind: "write" },
  isVoid: boolean,
): js.Expression {
  let assigned = emitExpression(e, value);
  if (variable.storage === "global") return onGlob(e, variable, "set", assigned, emitExpression(e, site));
  const name = holder(e, variable);
  const place = placeOf(e, variable);
  if (variable.storage === "plain") return b.assign(name, place ? e.helper("reown", assigned, name, place) : assigned);
  if (variable.storage === "cell") return b.method(name, "set", [assigned, emitExpression(e, site)]);
  // Working out the value may give the variable its cell, so that must come first.
  if (!isVoid && assigned.type !== "Literal") assigned = e.spill(assigned);
  const where = emitExpression(e, site);
  const store = b.assign(
    name,
    place ? e.helper("reownSlot", assigned, name, place, where) : e.helper("assignSlot", assigned, name, where),
  );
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
  const place = placeOf(e, variable);
  const made = e.helper(isArray ? "newArray" : "newHash");
  const filled = hasCell(variable) ? name : b.assign(name, place ? e.helper("reown", made, name, place) : made, "??=");
  if (variable.storage === "plain") return e.helper(isArray ? "arrayOf" : "hashOf", filled, emitExpression(e, site));
  return e.helper(isArray ? "arrayIn" : "hashIn", filled, emitExpression(e, site));
}

export function emitArgument(e: Emitter, { variable, callee }: ir.Expr & { kind: "argument" }): js.Expression {
  if (variable.storage === "global") return onGlob(e, variable, "slotFor", emitExpression(e, callee));
  const name = holder(e, variable);
  if (hasCell(variable)) return name;
  const operands = [emitExpression(e, callee), name];
  const place = placeOf(e, variable);
  return b.assign(name, place ? e.helper("ownedSlotFor", ...operands, place) : e.helper("slotFor", ...operands));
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
  if (variable.storage === "global")
    return b.statement(
      onGlob(e, variable, container ? "bindScalar" : "bindValue", emitExpression(e, container ?? value ?? ir.undef())),
    );
  const given = value && isScalar(variable) && owner === "scope" ? ir.unowned(value) : value;
  let initial = container ? emitExpression(e, container) : fresh(e, variable, given && emitExpression(e, given));
  const owns = e.options.counting && isCounted(variable) && owner !== "other";
  const isBare = isScalar(variable) && !hasCell(variable);
  const changes = isBare && (variable.written || variable.passed);
  if (owns && !changes) initial = e.helper(owner === "program" ? "owned" : isBare ? "holdValue" : "hold", initial);
  if (e.hoisted.has(variable)) return b.statement(b.assign(holder(e, variable), initial));
  const id = b.named(variable.sigil + variable.name, b.id(e.introduce(variable)));
  const declarations: js.VariableDeclarator[] = [{ type: "VariableDeclarator", id, init: initial }];
  const place = placeOf(e, variable);
  if (place) declarations.push({ type: "VariableDeclarator", id: place, init: e.helper("own", b.id(id.name)) });
  return { type: "VariableDeclaration", kind: "let", declarations };
}

export function emitHoist(e: Emitter, variables: ir.Variable[]): void {
  for (const variable of new Set(variables)) {
    e.hoisted.delete(variable);
    e.out.push(emitDeclaration(e, { kind: "declare", variable, owner: "scope" }));
    e.hoisted.add(variable);
  }
}
