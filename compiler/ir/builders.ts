// Short constructors for IR nodes.
import type { HelperName } from "../../runtime/builtins/catalogue";
import type { Expr, Label, Operator, Primitive, Statement, Temp, Type, Variable } from "./nodes";

export const literal = (value: Primitive): Expr => ({ kind: "literal", value });
export const undef = (): Expr => literal(undefined);
export const data = (value: unknown): Expr => ({ kind: "data", value });
export const constant = (name: string, value: Expr, key?: string): Expr => ({ kind: "constant", name, value, key });
export const temp = (name: string): Temp => ({ kind: "temp", name });

export const helper = (name: HelperName, args: Expr[] = [], type: Type = "any"): Expr => ({
  kind: "helper",
  name,
  args,
  type,
});
export const helperValue = (name: HelperName): Expr => ({ kind: "helperValue", name });
export const method = (object: Expr, name: string, args: Expr[] = [], type: Type = "any"): Expr => ({
  kind: "method",
  object,
  name,
  args,
  type,
});
export const property = (object: Expr, key: string | Expr, type: Type = "any"): Expr => ({
  kind: "property",
  object,
  key,
  type,
});
export const lengthOf = (list: Expr): Expr => property(list, "length", "number");

/** `target` is a temp or a property. */
export const set = (target: Expr, value: Expr): Expr => ({ kind: "set", target, value });
export const operator = (left: Expr, operator: Operator, right: Expr): Expr => ({
  kind: "operator",
  operator,
  left,
  right,
});
export const isDefined = (value: Expr): Expr => operator(value, "!==", undef());
export const not = (operand: Expr): Expr => ({ kind: "not", operand });
export const logical = (left: Expr, operator: "&&" | "||" | "??", right: Expr): Expr => ({
  kind: "logical",
  operator,
  left,
  right,
});
export const conditional = (test: Expr, then: Expr, otherwise: Expr): Expr => ({
  kind: "conditional",
  test,
  then,
  otherwise,
});

/** `result` may be a `spread`, and then so is the whole. */
export function sequence(effects: Expr[], result: Expr): Expr {
  if (effects.length === 0) return result;
  return result.kind === "spread" ? spread(sequence(effects, result.list)) : { kind: "sequence", effects, result };
}

export function block(body: Statement[], result: Expr = undef()): Expr {
  if (body.length === 0) return result;
  return result.kind === "spread" ? spread(block(body, result.list)) : { kind: "block", body, result };
}

/** `list` must be an array that nothing else holds. */
export const spread = (list: Expr): Expr => ({ kind: "spread", list });

export function list(items: Expr[]): Expr {
  const flat = items.flatMap((item) => (item.kind === "spread" && item.list.kind === "list" ? item.list.items : item));
  return flat.length === 1 && flat[0].kind === "spread" ? flat[0].list : { kind: "list", items: flat };
}

/** The items of a list whose length is known. */
export function itemsOf(list: Expr): Expr[] | undefined {
  return list.kind === "list" && list.items.every((item) => item.kind !== "spread") ? list.items : undefined;
}

/** The `Result` that a list was made from, which is most often a single value. */
export function resultOf(list: Expr): Expr | undefined {
  if (list.kind === "spread") return resultOf(list.list);
  return list.kind === "helper" && list.name === "toList" ? list.args[0] : undefined;
}

export const evaluate = (value: Expr): Statement => ({ kind: "evaluate", value });
export const assign = (target: Expr, value: Expr): Statement => evaluate(set(target, value));
export const when = (test: Expr, then: Statement[], otherwise: Statement[] = []): Statement => ({
  kind: "if",
  test,
  then,
  otherwise,
});
export const jump = (how: "break" | "continue", label: Label, keeps?: Temp): Statement => ({
  kind: "jump",
  how,
  label,
  keeps,
});
export const loop = (label: Label, test: Expr | undefined, body: Statement[], step?: Expr): Statement => ({
  kind: "loop",
  label,
  test,
  step,
  body,
});

export function variable(sigil: Variable["sigil"], name: string): Variable {
  return {
    sigil,
    name,
    aliased: false,
    shared: false,
    passed: false,
    written: false,
    borrows: false,
    positioned: false,
    appended: false,
    indexed: false,
    values: [],
    storage: "plain",
    type: "any",
  };
}

export const read = (variable: Variable): Expr => ({ kind: "read", variable });

export function write(variable: Variable, value: Expr, site: Expr): Expr {
  variable.written = true;
  variable.values.push(value);
  return { kind: "write", variable, value, site };
}

export function container(variable: Variable): Expr {
  variable.aliased = true;
  return { kind: "container", variable };
}

/** Whether evaluating it again, or later, gives the same value and does nothing else. */
export const isStable = ({ kind }: Expr): boolean =>
  kind === "literal" || kind === "temp" || kind === "constant" || kind === "site";

/** A new array or hash that gets an owner at once need not be a temporary first. */
export function unowned(value: Expr): Expr {
  if (value.kind !== "helper") return value;
  if (value.name === "newArray") return { ...value, name: "arrayVariable" };
  if (value.name === "newRecord") return { ...value, name: "recordVariable" };
  return value.name === "newHash" && value.args.length === 0 ? { ...value, name: "hashVariable" } : value;
}
