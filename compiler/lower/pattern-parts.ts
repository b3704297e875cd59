// Lowers the parts of a pattern to an expression that gives the runtime's `Pattern`.
import type * as ast from "../ast";
import { unwrap } from "../ast/shapes";
import * as ir from "../ir";
import type { Context } from "./context";
import { lowerEvalOf } from "./evals";
import { isScalarVariable } from "./lvalues";
import { lowerString } from "./strings";
import { lowerClosure, type PatternRole } from "./subs";

type Part = ast.Pattern["parts"][number];

/** Whether the expression is a variable, and so can have a `pos`. */
export function isVariable(wrapped: ast.Expr): boolean {
  const node = unwrap(wrapped);
  return node.kind === "conditional" ? isVariable(node.then) || isVariable(node.otherwise) : isScalarVariable(node);
}

/** Whether the pattern has `\G` or code, or undefined if only the run can tell. */
export function needsVariable({ parts }: ast.Pattern): boolean | undefined {
  if (parts.some((part) => part.kind === "patternCode" || (part.kind === "string" && part.value.includes("\\G")))) {
    return true;
  }
  return parts.every((part) => part.kind === "string") ? false : undefined;
}

/** The array in `join($", @array)`, as the parser spells an interpolated one. */
function interpolatedList(part: Part): ast.Expr | undefined {
  if (part.kind !== "builtin" || part.name !== "join" || part.args.length !== 2) return undefined;
  const [separator, list] = part.args;
  return separator.kind === "global" && separator.symbol.name === 'main::"' ? list : undefined;
}

function lowerPart(cx: Context, part: Part, role: PatternRole): ir.Expr {
  if (part.kind === "patternCode") {
    return ir.helper("embeddedCode", [
      lowerString(part.text, /[^\0-\xff]/.test(part.text)),
      lowerClosure(cx, part.sub, role),
    ]);
  }
  const list = interpolatedList(part);
  return list ? cx.list([list]) : cx.scalar(part);
}

function patternSite(cx: Context, { parts, flags }: ast.Pattern, operator: "match" | "other"): ir.Expr {
  const operands = parts.map((part) => (part.kind === "patternCode" ? undefined : part));
  const literal = parts.every((part) => part.kind === "string");
  const settings = [cx.site("regexp compilation", operands), ...[flags, operator, literal].map(ir.literal)];
  return ir.constant("pattern", ir.helper("patternSite", settings));
}

/** Under `use re 'eval'`, a function that compiles interpolated code in this scope. */
function evaluator(cx: Context, { visible }: ast.Pattern): ir.Expr[] {
  if (!visible) return [];
  const source = ir.temp("source");
  const value = lowerEvalOf(cx, source, visible, false, "scalar");
  return [{ kind: "function", parameters: [source], temps: [], body: [{ kind: "return", value }] }];
}

export function lowerPattern(cx: Context, pattern: ast.Pattern, operator: "match" | "other"): ir.Expr {
  const { parts, flags } = pattern;
  const site = patternSite(cx, pattern, operator);
  if (parts.some((part) => part.kind === "patternCode")) cx.note("calls");
  const values = parts.map((part) => lowerPart(cx, part, operator === "match" ? "inline" : "quoted"));
  const plain = parts.length === 1 && parts[0].kind !== "patternCode" && !interpolatedList(parts[0]);
  const built = ir.method(site, plain ? "of" : "joining", [
    plain ? values[0] : { kind: "list", items: values },
    ...evaluator(cx, pattern),
  ]);
  const fixed = flags.includes("o") || (!pattern.visible && parts.every((part) => part.kind === "string"));
  return fixed ? ir.logical(ir.property(site, "pattern"), "??", built) : built;
}

/** The first operand of `split`, which is undefined for splitting into words. */
export function lowerSeparator(cx: Context, node: ast.Expr | undefined): ir.Expr {
  if (node === undefined || (node.kind === "string" && node.value === " ")) return ir.undef();
  if (node.kind === "match" && !node.target) return lowerPattern(cx, node.pattern, "other");
  if (node.kind === "string") return lowerPattern(cx, { parts: [node], flags: "" }, "other");
  return ir.method(patternSite(cx, { parts: [node], flags: "" }, "other"), "separator", [cx.scalar(node)]);
}
