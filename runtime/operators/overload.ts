// Calling overloaded operators, by the rules of `fallback` and `nomethod`, and how references convert.
import { callScalar } from "../core/calls";
import type { Code } from "../core/code";
import { die } from "../core/errors";
import { currentSite } from "../core/frames";
import type { Site } from "../core/site";
import { counting } from "../lifetimes/counts";
import type { Regexp } from "../regex/regexp";
import { isTrue, stringify, toInteger, toNumber, toNumeric } from "../values/convert";
import { addressOf, hexAddressOf, Referent } from "../values/referent";
import { newScalar, referenceTo, ScalarRef } from "../values/scalar";
import { fromChars } from "../values/text";
import { type Numeric, type PerlString, SCALAR, type Slot, type Value, type Result, type Want } from "../values/value";
import { above, below, different, notAbove, notBelow, same } from "./order";
import { overloadingApplies, type OverloadTable, tableOf } from "./overload-table";

export { isOverloaded } from "./overload-table";

/** What an overloaded operator gave. Its absence means that Perl's own operator applies. */
export type Outcome = { value: Value } | undefined;

const invoke = (code: Code, site: Site, self: Slot, other: Value, swapped: Value): Value =>
  code.call(site, SCALAR, 3, self, other, swapped) as Value;

/** The value's own method for an operator, with no fallback. */
export const overloadMethod = (value: Value, operator: string): Code | undefined => tableOf(value)?.method(operator);

/** How each comparison reads the result of `<=>` or `cmp`. */
const FROM_ORDER: Record<string, [string, (order: number) => boolean] | undefined> = {
  "<": ["<=>", below],
  "<=": ["<=>", notAbove],
  ">": ["<=>", above],
  ">=": ["<=>", notBelow],
  "==": ["<=>", same],
  "!=": ["<=>", different],
  lt: ["cmp", below],
  le: ["cmp", notAbove],
  gt: ["cmp", above],
  ge: ["cmp", notBelow],
  eq: ["cmp", same],
  ne: ["cmp", different],
};

/** `numeric` adds the fifth argument that tells `&`, `|` and `^` of the `bitwise` feature. */
export function overloadedBinary(operator: string, a: Value, b: Value, site: Site, numeric = false): Outcome {
  const left = tableOf(a);
  const right = tableOf(b);
  if ((!left && !right) || !overloadingApplies(operator, site)) return undefined;
  const assigns = site.assigns === true;
  const mutator = assigns ? left?.mutator(operator) : undefined;
  const own = mutator ?? (!assigns || left?.derives ? left?.method(operator) : undefined);
  const code = own ?? right?.method(operator);
  if (!code) return derivedBinary(operator, a, b, site, numeric);
  const self = mutator ? unshared(a as Referent, site) : own ? a : b;
  const swapped = own ? (assigns ? undefined : false) : true;
  if (numeric) return { value: callScalar(code, site, [self, own ? b : a, swapped, undefined, true]) };
  return { value: invoke(code, site, self, own ? b : a, swapped) };
}

function derivedBinary(operator: string, a: Value, b: Value, site: Site, numeric: boolean): Outcome {
  const left = tableOf(a);
  const right = tableOf(b);
  if ((operator === "." || operator === "x") && (left?.derives || right?.derives)) return undefined;
  const rule = FROM_ORDER[operator];
  if (rule) {
    const [base, holds] = rule;
    const own = left?.derives ? left.method(base) : undefined;
    if (own) return { value: holds(toInteger(invoke(own, site, a, b, false), site)) };
    const other = right?.derives ? right.method(base) : undefined;
    if (other) return { value: holds(toInteger(invoke(other, site, b, a, true), site)) };
  }
  const name = site.assigns ? `${operator}=` : operator;
  const rest = numeric ? [name, true] : [name];
  const own = left?.method("nomethod");
  if (own && site.assigns)
    return { value: callScalar(own, site, [unshared(a as Referent, site), b, undefined, ...rest]) };
  if (own) return { value: callScalar(own, site, [a, b, false, ...rest]) };
  const other = right?.method("nomethod");
  if (other) return { value: callScalar(other, site, [b, a, true, ...rest]) };
  if ((!left || left.defaults) && (!right || right.defaults)) return undefined;
  die(site, `Operation "${name}": no method found,\n\tleft ${describe(left)},\n\tright ${describe(right)}`);
}

const describe = (table: OverloadTable | undefined): string =>
  table ? `argument in overloaded package ${table.stash.name}` : "argument has no overloaded magic";

export function overloadedUnary(operator: string, value: Value, site: Site | undefined, numeric = false): Outcome {
  const table = tableOf(value);
  if (!table || !overloadingApplies(operator, site)) return undefined;
  site ??= currentSite();
  const code = table.method(operator);
  if (code && numeric) return { value: callScalar(code, site, [value, undefined, false, undefined, true]) };
  if (code) return { value: invoke(code, site, value, undefined, false) };
  if (table.derives && (operator === "int" || operator === "<>" || operator === "-X" || operator === "qr"))
    return undefined;
  return (table.derives && derivedUnary(operator, table, value, site)) || missingUnary(operator, table, value, site);
}

/** `<>` and `glob`, whose method is called in the operator's own context. */
export function overloadedIteration(value: Value, site: Site, want: Want): { result: Result } | undefined {
  const code = overloadMethod(value, "<>");
  return code && overloadingApplies("<>", site)
    ? { result: code.call(site, want, 3, value, undefined, false) }
    : undefined;
}

/** The conversions that stand in for one another, best first. */
const CONVERSIONS: Record<string, string[] | undefined> = {
  bool: ["0+", '""'],
  "0+": ['""', "bool"],
  '""': ["0+", "bool"],
  "!": ["bool", "0+", '""'],
};

function derivedUnary(operator: string, table: OverloadTable, value: Value, site: Site): Outcome {
  if (operator === "neg") {
    const subtract = table.method("-");
    return subtract && { value: invoke(subtract, site, value, 0, true) };
  }
  if (operator === "abs") {
    const test = table.method("<") ?? table.method("<=>");
    if (!test || !(table.method("neg") ?? table.method("-"))) return undefined;
    const answer = invoke(test, site, value, 0, false);
    const negative = table.method("<") ? isTrue(answer, site) : toNumber(answer, site) < 0;
    return negative ? overloadedUnary("neg", value, site) : { value };
  }
  for (const name of CONVERSIONS[operator] ?? []) {
    const code = table.method(name);
    if (!code) continue;
    const result = invoke(code, site, value, undefined, false);
    return { value: operator === "!" ? !isTrue(result, site) : result };
  }
  return undefined;
}

function missingUnary(operator: string, table: OverloadTable, self: Slot, site: Site): Outcome {
  const code = table.method("nomethod");
  if (code) return { value: callScalar(code, site, [self, undefined, false, operator]) };
  if (table.defaults) return undefined;
  die(site, `Operation "${operator}": no method found, ${describe(table)}`);
}

/** `++` or `--`: the variable's new value. The method works in place, and may assign to its first argument. */
export function overloadedStep(operator: "++" | "--", value: Referent, site: Site): Outcome {
  const table = tableOf(value);
  if (!table || !overloadingApplies(operator, site)) return undefined;
  const own = table.method(operator);
  const mutator = own ?? (table.derives ? table.method(`${operator[0]}=`) : undefined);
  if (mutator) {
    // The old value that `$x++` yields is in flight, where no count shows it.
    const cell = newScalar(unshared(value, site, site.operation?.startsWith("post")));
    invoke(mutator, site, cell, own ? undefined : true, own ? false : undefined);
    return { value: cell.get() };
  }
  const plain = table.derives ? table.method(operator[0]) : undefined;
  if (plain) return { value: invoke(plain, site, value, true, undefined) };
  const mayChange = table.derives && table.method("nomethod");
  const cell = newScalar(mayChange ? unshared(value, site, site.operation?.startsWith("post")) : value);
  return missingUnary(operator, table, cell, site) && { value: cell.get() };
}

/** The object for a mutator to change: a copy if another variable may refer to it. Without counts, any may. */
function unshared(object: Referent, site: Site, inUse = false): Value {
  const owners = (object instanceof ScalarRef ? object.target : object).count;
  if (counting && owners <= 1 && !inUse) return object;
  const table = tableOf(object)!;
  const code = table.method("=");
  if (!code && table.derives && object instanceof ScalarRef && !(object.target.value instanceof Referent)) {
    const copy = referenceTo(object.target.get());
    copy.blessed = object.blessed;
    return copy;
  }
  // Whether perl would have asked for the missing constructor is known only from a count.
  if (!code && !(counting && owners > 1)) return object;
  const copy = code ? { value: invoke(code, site, object, undefined, false) } : missingUnary("=", table, object, site);
  if (!copy) return object;
  return copy.value instanceof Referent ? copy.value : die(site, "Copy method did not return a reference");
}

/** Follows `@{}` and its kin until they give something that has none, or gives itself. */
export function overloadedDereference(value: Value, operator: string, site: Site): Value {
  for (;;) {
    const code = overloadMethod(value, operator);
    if (!code || !overloadingApplies(operator, site)) return value;
    const next = invoke(code, site, value, undefined, false);
    if (!(next instanceof Referent)) die(site, "Overloaded dereference did not return a reference");
    if (next === value) return value;
    value = next;
  }
}

export function referenceIsTrue(value: Referent, site?: Site): boolean {
  const outcome = overloadedUnary("bool", value, site);
  return !outcome || outcome.value === value || isTrue(outcome.value, site);
}

export function referenceToNumber(value: Referent, site?: Site): Numeric {
  const outcome = overloadedUnary("0+", value, site);
  return outcome && outcome.value !== value ? toNumeric(outcome.value, site, -1) : addressOf(value);
}

export function referenceToString(value: Referent, site?: Site): PerlString {
  const outcome = overloadedUnary('""', value, site);
  if (outcome && outcome.value !== value) return stringify(outcome.value, site, -1);
  return value.type === "REGEXP" && overloadingApplies('""', site) ? (value as Regexp).text : plainString(value);
}

/** `Class=HASH(0x...)`, whatever the class overloads. */
export function plainString(value: Referent): PerlString {
  const address = `${value.type}(0x${hexAddressOf(value)})`;
  return value.blessed ? fromChars(`${value.blessed.name}=${address}`) : address;
}
