// Perl variables, according to the storage that analysis chose.
import type * as js from "estree";
import { isScalar } from "../analyse";
import * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitAll, emitExpression } from "./expressions";

/** Whether it, or its value, has a reference count. */
export const isCounted = (variable: ir.Variable): boolean => variable.storage !== "global" && variable.type === "any";

/** Whether its scope has a count to let go of. */
export const isOwned = (variable: ir.Variable): boolean =>
  isCounted(variable) && !(variable.borrows && variable.storage === "plain" && !variable.written);

/** The JavaScript variable, or for a global its cell. */
export function holder(e: Emitter, variable: ir.Variable): js.Expression {
  if (variable.storage === "global") return b.member(emitExpression(e, variable.glob!), "scalar");
  // Perl lets code name a variable whose declaration is in a branch of its own, and it is empty there.
  return e.nameOf(variable) ?? e.constant(variable, variable.name, () => fresh(e, variable, undefined));
}

const hasCell = ({ storage }: ir.Variable): boolean => storage === "cell" || storage === "global";

/** While counting, a variable that changes and has no cell owns its value through a place on the save stack. */
const needsPlace = (variable: ir.Variable): boolean =>
  isScalar(variable) && !hasCell(variable) && (variable.written || variable.passed);

function placeOf(e: Emitter, variable: ir.Variable): js.Identifier | undefined {
  const name = e.options.counting && needsPlace(variable) && isCounted(variable) ? e.nameOf(variable) : undefined;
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

type Vivify = ir.Expr & { kind: "vivify" };

/** The variable's cell, or its value, which is then no longer undefined. */
function filled(e: Emitter, { variable, of }: Vivify): js.Expression {
  const name = holder(e, variable);
  if (hasCell(variable)) return name;
  const place = placeOf(e, variable);
  const made = place
    ? e.helper(of === "array" ? "ownedArray" : "ownedHash", place)
    : e.helper(of === "array" ? "newArray" : "newHash");
  return b.assign(name, made, "??=");
}

export function emitVivify(e: Emitter, node: Vivify): js.Expression {
  const helpers =
    node.variable.storage === "plain" ? (["arrayOf", "hashOf"] as const) : (["arrayIn", "hashIn"] as const);
  return e.helper(helpers[node.of === "array" ? 0 : 1], filled(e, node), emitExpression(e, node.site));
}

/** `$variable->{constant}`, in one call. */
export const emitField = (e: Emitter, hash: Vivify, [key, site]: ir.Expr[]): js.Expression =>
  e.helper(
    hash.variable.storage === "plain" ? "fieldOf" : "fieldIn",
    filled(e, hash),
    emitExpression(e, key),
    emitExpression(e, site),
  );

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

type Declaration = ir.Statement & { kind: "declare" };

/** What the JavaScript variable starts as. While counting, that has an owner from here on. */
function initialOf(e: Emitter, { variable, container, owner }: Declaration, first?: js.Expression): js.Expression {
  const made = (): js.Expression => (container ? first! : fresh(e, variable, first));
  if (!e.options.counting || !isOwned(variable) || owner === "other" || needsPlace(variable)) return made();
  if (owner === "program") return e.helper("owned", made());
  if (isScalar(variable) && !hasCell(variable)) return first ? e.helper("holdValue", first) : made();
  if (container || variable.sigil === "%") return e.helper("hold", made());
  return e.helper(variable.sigil === "@" ? "heldArray" : "heldScalar", ...(first ? [first] : []));
}

export function emitDeclaration(e: Emitter, node: Declaration): js.Statement {
  const { variable, value, container, owner } = node;
  if (variable.storage === "global")
    return b.statement(
      onGlob(e, variable, container ? "bindScalar" : "bindValue", emitExpression(e, container ?? value ?? ir.undef())),
    );
  const given = value && isScalar(variable) && owner === "scope" ? ir.unowned(value) : value;
  const first = container ?? given;
  const initial = initialOf(e, node, first && emitExpression(e, first));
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
