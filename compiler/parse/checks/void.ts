// "Useless use of ... in void context".
import { isWarningOn } from "../../../runtime/core/warnings";
import { formatNumber } from "../../../runtime/values/numbers";
import type { Block, Expr, Statement } from "../../ast";
import { unwrap } from "../../ast/shapes";
import type { Parser } from "../parser";
import { describe } from "./descriptions";

const PURE_BUILTINS: ReadonlySet<string> = new Set(
  (
    "abs atan2 caller chr cos crypt defined eof exp fc fileno getlogin getpgrp getppid getpriority gmtime hex index int join lc " +
    "lcfirst length localtime log oct ord pack prototype quotemeta readlink ref reverse rindex sin sprintf sqrt tell telldir " +
    "times uc ucfirst unpack values vec wantarray __SUB__"
  ).split(" "),
);

/** All but the last, whose context is that of its block. */
export function checkLeadingStatements(p: Parser, statements: Statement[]): void {
  for (let index = 0; index < statements.length - 1; index++) checkStatement(p, statements[index]);
}

export function checkLastStatement(p: Parser, body: Block | undefined): void {
  const last = body?.statements.at(-1);
  if (last) checkStatement(p, last);
}

function checkStatement(p: Parser, statement: Statement): void {
  switch (statement.kind) {
    case "expression":
      if (statement.hints.warnings === undefined || isWarningOn(statement.hints, "void"))
        checkVoid(p, statement.expression, statement.line);
      return;
    case "if":
      for (const { body } of statement.branches) checkLastStatement(p, body);
      return checkLastStatement(p, statement.otherwise);
    case "while":
    case "for":
    case "foreach":
    case "bareBlock":
      return checkLastStatement(p, statement.body);
  }
}

/** `$x = (a, b)` drops all but the last. */
export function checkCommaOperands(p: Parser, value: Expr): void {
  if (value.kind === "list") for (const item of value.items.slice(0, -1)) checkVoid(p, item, p.statementLine ?? p.line);
}

function checkVoid(p: Parser, expression: Expr, line: number): void {
  if (p.diagnostics.length > 0) return;
  switch (expression.kind) {
    case "list":
      for (const item of expression.items) checkVoid(p, item, line);
      return;
    case "logical":
      // A constant test folds the whole away: `$x if 0` is the idiom that makes a closure capture `$x`.
      if (!["number", "string", "call"].includes(unwrap(expression.left).kind)) checkVoid(p, expression.right, line);
      return;
    case "conditional":
      checkVoid(p, expression.then, line);
      return checkVoid(p, expression.otherwise, line);
  }
  const subject = uselessAs(p, expression);
  if (subject) p.warn("void", `Useless use of ${subject} in void context`, line);
}

/** How to name an expression that does nothing but yield a value. */
function uselessAs(p: Parser, node: Expr): string | undefined {
  switch (node.kind) {
    case "number":
      return node.value === 0 || node.value === 1 ? undefined : `a constant (${formatNumber(Number(node.value))})`;
    case "string":
      return `a constant (${quoted(node.value)})`;
    case "bareword":
      return p.strictBarewords.has(node) ? undefined : `a constant (${quoted(node.name)})`;
    case "global":
    case "dereference":
      return node.kind === "global" && node.declared ? undefined : "a variable";
    case "unary":
      return node.operator === "!" && "target" in node.operand && node.operand.kind !== "assignment"
        ? "negative pattern binding (!~)"
        : describe(node);
    case "binary":
      return node.operator === "xor" ? undefined : describe(node);
    case "builtin":
      return PURE_BUILTINS.has(node.name) || (node.name === "substr" && node.args.length < 4)
        ? describe(node)
        : undefined;
    case "substitution":
      return node.pattern.flags.includes("r") ? "non-destructive substitution (s///r)" : undefined;
    case "transliteration":
      return node.flags.includes("r") ? "non-destructive transliteration (tr///r)" : undefined;
    case "lexical":
    case "element":
    case "slice":
    case "listSlice":
    case "lastIndex":
    case "interpolation":
    case "anonArray":
    case "anonHash":
    case "anonSub":
    case "reference":
    case "sort":
      return describe(node);
    default:
      return undefined;
  }
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\f": "\\f",
  '"': '\\"',
  "\\": "\\\\",
};
const SHOWN_LENGTH = 32;

function quoted(text: string): string {
  const escape = (character: string): string => ESCAPES[character] ?? `\\x{${character.codePointAt(0)!.toString(16)}}`;
  const shown = text.slice(0, SHOWN_LENGTH).replace(/["\\]|[^ -~]/gu, escape);
  return `"${shown}"${text.length > SHOWN_LENGTH ? "..." : ""}`;
}
