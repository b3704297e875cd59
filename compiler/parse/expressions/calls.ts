// Calls of subs by name.
import type { Binding, Expr, Variable } from "../../ast";
import { globalNamed, qualify, qualifySub } from "../../resolve/variables";
import { withInlineCodeChecked } from "../checks/inline-javascript";
import { noteUncheckedCall } from "../checks/slips";
import { findOverride } from "../keywords";
import { builtin, call } from "../nodes";
import type { Parser } from "../parser";
import { parseAnonymousSub } from "../statements/subs";
import { parseArgumentsFor, parseBareList } from "./arguments";
import { applyPrototype, shapeOfArguments } from "./prototypes";

/** What a name means as a sub. */
export interface KnownSub {
  /** Fully qualified, but bare for a lexical sub. */
  name: string;
  binding: Binding | undefined;
  exists: boolean;
  /** Without white space. */
  prototype: string | undefined;
}

const compact = (prototype: string | undefined): string | undefined => prototype?.replace(/\s+/g, "");

export function packageSub(p: Parser, name: string): KnownSub {
  const facts = p.host.sub(name);
  return { name, binding: undefined, exists: facts !== undefined, prototype: compact(facts?.prototype) };
}

/** With parentheses a word is a call whether or not the sub exists yet. */
const calledSub = (_p: Parser, name: string): KnownSub => ({
  name,
  binding: undefined,
  exists: true,
  prototype: undefined,
});

export function findSub(p: Parser, name: string, lookUp = packageSub): KnownSub {
  const meaning = p.scopes.find("&", name);
  if (meaning?.kind !== "lexical")
    return lookUp(p, meaning ? qualify(name, meaning.package) : qualifySub(name, p.host.hints));
  const { binding } = meaning;
  return { name, binding, exists: true, prototype: compact(binding.prototype) };
}

export function subVariable(p: Parser, at: number, { name, binding }: KnownSub): Variable {
  if (!binding) return globalNamed(p, at, "&", name);
  p.scopes.use(binding);
  return { kind: "lexical", at, binding };
}

/** The arguments after the name of `sub`. */
export function parseCall(p: Parser, at: number, sub: KnownSub): Expr {
  const { prototype } = sub;
  const callee = calleeOf(p, at, sub);
  const takesBlock = prototype !== undefined && p.peek() === "{" && /^;*&/.test(prototype);
  const args = takesBlock ? [parseAnonymousSub(p, p.at), ...parseBareList(p)] : parseArgumentsFor(p, prototype).args;
  return call(at, callee, argumentsFor(p, sub, args));
}

/** `name(...)`, where a prototype has no say in how the arguments parse. */
export function parseParenthesizedCall(p: Parser, at: number, name: string): Expr {
  const sub = findSub(p, name, calledSub);
  if (sub.binding) return parseCall(p, at, sub);
  const callee = calleeOf(p, at, sub);
  const { args } = parseArgumentsFor(p, undefined);
  // A call that precedes its sub in the same file earns a warning, whatever its arguments.
  const shape = mayDefineLater(p, sub.name) ? undefined : shapeOfArguments(args);
  return call(at, callee, argumentsFor(p, { ...sub, prototype: compact(p.host.prototypeOf(sub.name, shape)) }, args));
}

const definedNames = new WeakMap<Parser, Set<string>>();

function mayDefineLater(p: Parser, name: string): boolean {
  let names = definedNames.get(p);
  if (!names)
    definedNames.set(
      p,
      (names = new Set(Array.from(p.text.matchAll(/\bsub\s+(?:\w*(?:::|'))*(\w+)/g), (match) => match[1]))),
    );
  return names.has(name.slice(name.lastIndexOf(":") + 1));
}

function calleeOf(p: Parser, at: number, sub: KnownSub): Variable {
  if (sub.exists && sub.name.startsWith("builtin::"))
    p.warnByDefault("experimental::builtin", `Built-in function '${sub.name}' is experimental`);
  return subVariable(p, at, sub);
}

function argumentsFor(p: Parser, { name, binding, prototype }: KnownSub, args: Expr[]): Expr[] {
  if (prototype === undefined && !binding) noteUncheckedCall(p, name);
  if (name === "JS::inline") return withInlineCodeChecked(p, args);
  return prototype === undefined ? args : applyPrototype(p, name, prototype, args);
}

/** For the builtins with a syntax of their own that a sub can still stand in for, such as `<FH>`. */
export function overridableBuiltin(p: Parser, at: number, name: string, args: Expr[], isCore = false): Expr {
  return callOverride(p, at, name, args, isCore) ?? builtin(at, name, args);
}

/** `isCore` marks `CORE::name`, which nothing overrides. */
export function callOverride(p: Parser, at: number, name: string, args: Expr[], isCore = false): Expr | undefined {
  const override = isCore ? undefined : findOverride(p, name);
  return override === undefined ? undefined : call(at, globalNamed(p, at, "&", override), args);
}
