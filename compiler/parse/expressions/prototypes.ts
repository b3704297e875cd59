// What a prototype does to the arguments of a call.
import type { Expr } from "../../ast";
import { sigilOf, unwrap } from "../../ast/shapes";
import { topic } from "../../resolve/variables";
import { claimBareword } from "../checks/barewords";
import { describe } from "../checks/descriptions";
import { builtin, reference, uncalled } from "../nodes";
import type { Parser } from "../parser";

export interface Slots {
  /** One for each argument: `$`, `\@`, `\[$@]` and so on. */
  slots: string[];
  required: number;
  /** Infinite if the last slot takes a list. */
  allowed: number;
}

const slotsByPrototype = new Map<string, Slots>();

export function slotsOf(prototype: string): Slots {
  let known = slotsByPrototype.get(prototype);
  if (!known) {
    const tokens: string[] = prototype.match(/\\\[[^\]]*\]|\\?[^]/g) ?? [];
    const slots = tokens.filter((token) => token !== ";");
    const firstOptional = tokens.findIndex((token) => ";@%_".includes(token));
    const isOpen = slots.includes("@") || slots.includes("%");
    known = {
      slots,
      required: firstOptional < 0 ? slots.length : firstOptional,
      allowed: isOpen ? Infinity : slots.length,
    };
    slotsByPrototype.set(prototype, known);
  }
  return known;
}

export function checkArgumentCount(p: Parser, name: string, { required, allowed }: Slots, count: number): void {
  if (count < required) p.errorAtCall("argument-count", `Not enough arguments for ${name}`);
  else if (count > allowed) p.errorAtCall("argument-count", `Too many arguments for ${name}`);
}

export function applyPrototype(p: Parser, name: string, prototype: string, args: Expr[]): Expr[] {
  const shape = slotsOf(prototype);
  const { slots } = shape;
  if (/_[^;@%]/.test(prototype)) p.fail("prototype", `Malformed prototype for ${name}: ${prototype}`);
  checkArgumentCount(p, name, shape, args.length);
  for (let index = 0; index < args.length && index < slots.length; index++) {
    const slot = slots[index];
    if (slot === "@" || slot === "%") return args;
    const fitted = fit(p, slot, args[index], prototype, name);
    if (fitted) args[index] = fitted;
    else {
      const expected = slot === "&" ? (index === 0 ? "block or sub {}" : "sub {}") : expectation(slot);
      const found = describe(unwrap(args[index]));
      p.errorAtCall("argument-type", `Type of arg ${index + 1} to ${name} must be ${expected} (not ${found})`);
    }
  }
  if (slots[args.length] === "_" && !/;.*_/.test(prototype)) args.push(topic(p, p.at));
  return args;
}

const SLOT_NAMES: Readonly<Record<string, string>> = {
  $: "scalar",
  "@": "array",
  "%": "hash",
  "&": "subroutine",
  "*": "symbol",
};

const expectation = (slot: string): string => SLOT_NAMES[slot[1]] ?? `one of ${slot.slice(1)}`;

function isScalarAsItStands(argument: Expr): boolean {
  switch (argument.kind) {
    case "number":
    case "string":
    case "interpolation":
    case "element":
    case "anonSub":
    case "anonArray":
    case "anonHash":
      return true;
    default:
      return sigilOf(argument) === "$";
  }
}

const inScalarContext = (argument: Expr): Expr =>
  isScalarAsItStands(argument) ? argument : builtin(argument.at, "scalar", [argument]);

function ignoresContext(argument: Expr): boolean {
  if (argument.kind === "reference") return argument.operand.kind === "lexical" || argument.operand.kind === "global";
  if (argument.kind === "builtin") return ["undef", "shift", "length", "substr", "lc", "uc"].includes(argument.name);
  return (
    isScalarAsItStands(argument) || (argument.kind === "binary" && /^[-+*/%.&|]$|^(?:<<|>>)$/.test(argument.operator))
  );
}

/** `$` for each argument that is the same in any context, and `@` for any other. */
export const shapeOfArguments = (args: Expr[]): string =>
  args.map((argument) => (ignoresContext(argument) ? "$" : "@")).join("");

/** The argument as its slot passes it, or undefined if it is of the wrong kind. */
function fit(p: Parser, slot: string, argument: Expr, prototype: string, name: string): Expr | undefined {
  const inner = unwrap(argument);
  const sigil = sigilOf(inner);
  switch (slot) {
    case "$":
    case "_":
      return inScalarContext(argument);
    case "*":
      return sigil === "*" ? reference(inner.at, inner) : inScalarContext(claimBareword(p, inner));
    case "+":
      return sigil === "@" || sigil === "%" ? reference(inner.at, inner) : inScalarContext(argument);
    case "&":
      return isCodeArgument(inner) ? inner : undefined;
  }
  if (!/^\\(?:[$@%&*]|\[[$@%&*]+\])$/.test(slot)) p.fail("prototype", `Malformed prototype for ${name}: ${prototype}`);
  const target = slot.includes("&") ? uncalled(inner) : inner;
  const kind = sigilOf(target) ?? (isScalarTarget(target) ? "$" : undefined);
  return kind && slot.includes(kind) ? reference(inner.at, target) : undefined;
}

function isCodeArgument(argument: Expr): boolean {
  if (argument.kind === "reference") return sigilOf(unwrap(argument.operand)) === "&";
  return argument.kind === "anonSub" || (argument.kind === "builtin" && argument.name === "undef");
}

const SCALAR_TARGETS: ReadonlySet<Expr["kind"]> = new Set([
  "element",
  "assignment",
  "step",
  "builtin",
  "lastIndex",
  "conditional",
  "local",
  "call",
  "methodCall",
]);

const isScalarTarget = (target: Expr): boolean => SCALAR_TARGETS.has(target.kind);
