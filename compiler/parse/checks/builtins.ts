// The number and kinds of a builtin's arguments.
import type { Builtin, Expr } from "../../ast";
import { sigilOf, unwrap } from "../../ast/shapes";
import { checkArgumentCount, type Slots } from "../expressions/prototypes";
import type { Parser } from "../parser";
import { describe } from "./descriptions";
import { checkModifiable } from "./lvalues";
import { aggregateName } from "./operands";
import { checkScalarOperand } from "./slips";

const OWN_DESCRIPTIONS: Readonly<Record<string, string>> = {
  defined: "defined operator",
  undef: "undef operator",
  ref: "reference-type operator",
};

export function checkBuiltin(p: Parser, node: Builtin, shape: Slots): void {
  const { name, args } = node;
  if (args.length < shape.required || args.length > shape.allowed) {
    checkArgumentCount(p, OWN_DESCRIPTIONS[name] ?? describe(node), shape, args.length);
  }
  if (args.length === 0) return;
  const first = unwrap(args[0]);
  const sigil = sigilOf(first);
  switch (name) {
    case "push":
    case "unshift":
    case "pop":
    case "shift":
    case "splice":
      if (sigil !== "@") rejectContainer(p, name, first, "array");
      else if (args.length === 1 && shape.required > 0 && name !== "splice")
        p.warn("syntax", `Useless use of ${name} with no values`);
      return;
    case "keys":
    case "values":
    case "each":
      if (sigil !== "@" && sigil !== "%") rejectContainer(p, name, first, "hash or array");
      return;
    case "defined":
      if (sigil !== "@" && sigil !== "%") return;
      return p.fail(
        "syntax",
        `Can't use 'defined(${sigil === "@" ? "@array" : "%hash"})' (Maybe you should just omit the defined()?)`,
      );
    case "exists":
      if (first.kind === "call") p.fail("syntax", "exists argument is not a subroutine name");
      if (first.kind !== "element" && sigil !== "&")
        p.fail("syntax", "exists argument is not a HASH or ARRAY element or a subroutine");
      return;
    case "delete":
      return checkDeleted(p, first);
    case "chop":
    case "chomp":
      for (const argument of args) checkModifiable(p, argument, node);
      return;
    case "undef":
      return checkNotConstant(p, first, OWN_DESCRIPTIONS.undef);
    case "tie":
    case "read":
    case "sysread":
      return checkNotConstant(p, args[name === "tie" ? 0 : 1], name);
    case "scalar":
      return checkScalarOperand(p, first);
    case "join":
      return checkSeparator(p, first);
    case "length":
      if (sigil === "@" || sigil === "%") warnLengthOfAggregate(p, first, sigil);
  }
}

function rejectContainer(p: Parser, name: string, operand: Expr, expected: string): void {
  const isConstant = describe(operand) === "constant item";
  const sigil = sigilOf(operand);
  if (!isConstant && sigil !== "%" && sigil !== "*") {
    const message = `Experimental ${name} on scalar is now forbidden`;
    if (expected === "array") return p.errorAtCall("argument-type", message);
    p.error("argument-type", message);
  }
  p.errorAtCall("argument-type", `Type of arg 1 to ${name} must be ${expected} (not ${describe(operand)})`);
}

function checkDeleted(p: Parser, operand: Expr): void {
  const target = operand.kind === "local" ? unwrap(operand.target) : operand;
  if (target.kind !== "element" && target.kind !== "slice")
    p.fail("syntax", "delete argument is not a HASH or ARRAY element or slice");
}

function warnLengthOfAggregate(p: Parser, operand: Expr, sigil: string): void {
  const name = aggregateName(operand, sigil);
  p.warn("syntax", `length() used on ${name} (did you mean "scalar(${sigil === "%" ? "keys " : ""}${name})"?)`);
}

function checkNotConstant(p: Parser, operand: Expr | undefined, operation: string): void {
  if (operand && describe(operand) === "constant item")
    p.errorAtCall("not-modifiable", `Can't modify constant item in ${operation}`);
}

/** `join /,/, @list`. */
function checkSeparator(p: Parser, separator: Expr): void {
  if (separator.kind !== "match" || separator.target) return;
  const [part] = separator.pattern.parts;
  const text = part.kind === "string" && separator.pattern.parts.length === 1 ? part.value : "STRING";
  p.warn("syntax", `/${text}/ should probably be written as "${text}"`);
}
