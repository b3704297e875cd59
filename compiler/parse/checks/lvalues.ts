// "Can't modify ...": what may be assigned to, stepped or localized.
import type { Assignment, Call, Expr } from "../../ast";
import { sigilOf, unwrap } from "../../ast/shapes";
import type { Parser } from "../parser";
import { describe, isListTarget } from "./descriptions";
import { checkScalarOperand } from "./slips";
import { checkCommaOperands } from "./void";

const MODIFIABLE_BUILTINS: ReadonlySet<string> = new Set(["substr", "vec", "pos", "keys"]);

export function checkAssignment(p: Parser, assignment: Assignment): void {
  const { target, operator, value } = assignment;
  checkModifiable(p, target, assignment);
  if (operator) return;
  if (declaresStateInList(target))
    p.errorNear("state-list", "Initialization of state variables in list currently forbidden");
  const inner = unwrap(target);
  if (
    inner.kind === "conditional" &&
    isListTarget(inner.then) !== isListTarget(inner.otherwise) &&
    sigilOf(inner.then)
  ) {
    p.errorNear("not-modifiable", "Assignment to both a list and a scalar");
  }
  if (isListTarget(target) || inner.kind === "conditional" || inner.kind === "reference") return;
  checkCommaOperands(p, value);
  checkScalarOperand(p, value);
}

function declaresStateInList(target: Expr, inList = false): boolean {
  if (target.kind === "list") return target.items.some((item) => declaresStateInList(item, true));
  return (
    target.kind === "declaration" &&
    (inList || target.parenthesized) &&
    target.bindings.some((binding) => binding?.declarator === "state")
  );
}

export function checkDeclaredReference(p: Parser): void {
  if (!p.has("declared_refs")) p.fail("feature", "The experimental declared_refs feature is not enabled");
  p.warnByDefault("experimental::declared_refs", "Declaring references is experimental");
}

export function checkAliasing(p: Parser): void {
  if (!p.has("refaliasing")) p.fail("feature", "Experimental aliasing via reference not enabled");
  p.warnByDefault("experimental::refaliasing", "Aliasing via reference is experimental");
}

/** What stands after the backslash in `\... = `. */
function checkAliased(p: Parser, node: Expr, assignment: Assignment, parenthesized = false): void {
  if (node.kind === "list" || node.kind === "conditional") {
    const parts = node.kind === "list" ? node.items : [node.then, node.otherwise];
    return parts.forEach((part) => checkAliased(p, part, assignment, node.kind === "list" && parts.length === 1));
  }
  const problem = whyNotAliasable(node, parenthesized);
  const { target } = assignment;
  const inList =
    parenthesized ||
    target.kind === "list" ||
    problem?.includes("parenthesized") ||
    (node.kind === "local" && node.target.kind === "list");
  if (problem)
    p.errorNear("not-modifiable", `Can't modify reference to ${problem} in ${inList ? "list" : "scalar"} assignment`);
}

function whyNotAliasable(node: Expr, inParentheses: boolean): string | undefined {
  const inner = node.kind === "local" ? unwrap(node.target) : node;
  const parenthesized =
    inParentheses ||
    (node.kind === "local" && node.target.kind === "list") ||
    (node.kind === "declaration" && node.parenthesized);
  const sigil = sigilOf(inner);
  if (inner.kind === "call" && !inner.args) return inner.callee.kind === "dereference" ? "&$x" : undefined;
  if (!["lexical", "global", "declaration", "element", "slice", "list", "reference"].includes(inner.kind))
    return describe(inner);
  if (parenthesized && sigil === "%") return "parenthesized hash";
  return parenthesized && sigil === "@" && node.kind === "local" ? "localized parenthesized array" : undefined;
}

const isPlainAssignment = (operation: Expr): boolean => operation.kind === "assignment" && !operation.operator;

/** Whether the operation can work on a whole array or hash. */
function takesAggregates(operation: Expr): boolean {
  if (operation.kind === "assignment") return !operation.operator || operation.operator === "x";
  return operation.kind === "local" || operation.kind === "builtin";
}

export function checkModifiable(p: Parser, target: Expr, operation: Expr): void {
  if (!isModifiable(p, target, operation))
    p.errorNear("not-modifiable", `Can't modify ${describe(target)} in ${describe(operation)}`);
}

/** Reports the faults of any parts itself. */
function isModifiable(p: Parser, target: Expr, operation: Expr): boolean {
  switch (target.kind) {
    case "lexical":
    case "global":
    case "dereference":
    case "declaration": {
      if (target.kind === "lexical" && operation.kind === "local") {
        p.fail("not-modifiable", `Can't localize lexical variable ${target.binding.sigil}${target.binding.name}`);
      }
      const sigil = sigilOf(target);
      if (sigil === "%" && operation.kind === "assignment" && operation.operator) return false;
      return (sigil !== "@" && sigil !== "%") || takesAggregates(operation);
    }
    case "list":
      for (const item of takesAggregates(operation) ? target.items : target.items.slice(-1))
        checkModifiable(p, item, operation);
      return true;
    case "conditional":
      checkModifiable(p, target.then, operation);
      checkModifiable(p, target.otherwise, operation);
      return true;
    case "slice":
      return !target.pairs;
    case "builtin":
      return isModifiableBuiltin(target.name, target.args, operation);
    case "call":
      checkCall(p, target, operation);
      return true;
    case "reference":
      if (operation.kind === "local") {
        checkDeclaredReference(p);
        checkModifiable(p, target.operand, operation);
        return true;
      }
      if (isPlainAssignment(operation)) {
        checkAliasing(p);
        checkAliased(p, target.operand, operation as Assignment);
      }
      return isPlainAssignment(operation);
    case "step":
      return target.prefix;
    case "binary":
      return target.operator === "x" && isListTarget(target.left) && isPlainAssignment(operation);

    case "element":
    case "lastIndex":
    case "local":
    case "assignment":
    case "methodCall":
    case "do":
      return true;
    default:
      return false;
  }
}

function isModifiableBuiltin(name: string, args: Expr[], operation: Expr): boolean {
  if (name === "undef")
    return operation.kind !== "assignment" || !!operation.operator || isListTarget(operation.target);
  if (name === "delete") return operation.kind === "local";
  if (name === "scalar") return args.length === 1 && sigilOf(unwrap(args[0])) === "$";
  return MODIFIABLE_BUILTINS.has(name) && !(name === "substr" && args.length > 3);
}

function checkCall(p: Parser, { callee }: Call, operation: Expr): void {
  if (callee.kind !== "global") return;
  const { name } = callee.symbol;
  const rvalue = p.host.rvalue(name);
  if (!rvalue) return;
  const what = rvalue === "constant" ? "constant item" : `non-lvalue subroutine call of &${name}`;
  p.errorNear("not-modifiable", `Can't modify ${what} in ${describe(operation)}`);
}
