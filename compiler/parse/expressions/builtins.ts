// Calls of the functions in the builtin catalogue.
import type { BuiltinDeclaration } from "../../../runtime/builtins/catalogue";
import type { Expr } from "../../ast";
import { checkBuiltin } from "../checks/builtins";
import { checkAmbiguousOperand, checkOpenPrecedence } from "../checks/slips";
import { builtin, list, uncalled } from "../nodes";
import type { Parser } from "../parser";
import { parseArgumentsFor } from "./arguments";
import { asHandle } from "./handles";
import { slotsOf } from "./prototypes";

const BEFORE_DEFINED_OR: ReadonlySet<string> = new Set([
  "getc",
  "pop",
  "pos",
  "readline",
  "readlink",
  "readpipe",
  "shift",
  "umask",
  "undef",
]);
const NAMING_SUBS: ReadonlySet<string> = new Set(["defined", "exists", "undef", "lock"]);

export function parseBuiltin(p: Parser, at: number, name: string, declaration: BuiltinDeclaration): Expr {
  const prototype = declaration.parsesAs ?? declaration.prototype ?? "@";
  if (name === "open") checkOpenPrecedence(p);
  else if (prototype === "_" || prototype === ";$") checkAmbiguousOperand(p, name);
  const isChop = name === "chop" || name === "chomp";
  const { args, parenthesized } = parseArgumentsFor(p, isChop ? "_" : prototype, BEFORE_DEFINED_OR.has(name));
  const shape = slotsOf(prototype);
  const node = builtin(
    at,
    name,
    name === "scalar" ? asOneArgument(at, args) : spread(args, shape.required),
    parenthesized,
  );
  for (let index = 0; index < node.args.length && index < shape.slots.length; index++) {
    const takesHandle = shape.slots[index] === "*" || (index === 0 && (name === "truncate" || name === "chdir"));
    if (takesHandle) node.args[index] = asHandle(p, node.args[index]);
  }
  const [, mode, source] = node.args;
  if (name === "open" && node.args.length === 3 && mode.kind === "string" && /^\+?[<>]+&=?$/.test(mode.value))
    node.args[2] = asHandle(p, source);
  if (node.args.length === 1 && NAMING_SUBS.has(name)) node.args[0] = uncalled(node.args[0]);
  checkBuiltin(p, node, shape);
  return node;
}

/** In `scalar(f(), g())` the comma is the operator. */
const asOneArgument = (at: number, args: Expr[]): Expr[] => (args.length > 1 ? [list(at, args, true)] : args);

/** A lone inner list, as in `atan2((1, 2))` or `join qw(- a b)`, is the argument list itself. */
function spread(args: Expr[], required: number): Expr[] {
  const [only] = args;
  if (args.length === 1 && required > 1 && only.kind === "declaration") {
    return only.bindings.map((binding) => ({ ...only, bindings: [binding], parenthesized: false }));
  }
  return args.length === 1 && required > 0 && only.kind === "list" && only.items.length > 1 ? only.items : args;
}
