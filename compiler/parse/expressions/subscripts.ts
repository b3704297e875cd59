// What can follow a term: subscripts, arrows, calls and postfix dereferences.
import { Hint } from "../../../runtime/core/hints";
import type { Expr, Sigil, Slice, Variable } from "../../ast";
import { unwrap } from "../../ast/shapes";
import { globalNamed } from "../../resolve/variables";
import { claimBareword } from "../checks/barewords";
import { checkFields } from "../checks/fields";
import { checkArrowOperand } from "../checks/operands";
import { checkSlice } from "../checks/slips";
import { builtin, call, dereference, itemsOf, list, methodCall, nameString } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";
import { shallow } from "./long-chains";
import { parseBracketed } from "./terms";
import { parseWholeVariable } from "./variables";

/** The word of `{word}` or `{-word}`, which is quoted. */
function acceptBareKey(p: Parser): Expr | undefined {
  const start = p.spaceEnd(p.pos + 1);
  const wordStart = p.text[start] === "-" ? start + 1 : start;
  if (!p.startsWord(wordStart)) return undefined;
  const end = p.wordEnd(wordStart);
  const closer = p.spaceEnd(end);
  if (p.text[closer] !== "}") return undefined;
  p.pos = start;
  const key = nameString(p.at, p.nameUpTo(end));
  p.pos = closer + 1;
  return key;
}

/** From `[` or `{` to its partner. */
function parseSubscript(p: Parser): Expr {
  const isHash = p.char() === "{";
  if (isHash) p.statementLine = undefined;
  const subscript = (isHash ? acceptBareKey(p) : undefined) ?? parseBracketed(p, isHash ? "}" : "]");
  if (subscript) return subscript;
  p.pos--;
  p.syntaxError();
}

export function parseElement(p: Parser, container: Variable): Expr {
  const { at } = container;
  if (p.char() === "[") return { kind: "element", at, of: "array", container, index: parseSubscript(p) };
  const index = joinedKey(p, parseSubscript(p));
  checkFields(p, container, index);
  return { kind: "element", at, of: "hash", container, index };
}

/** `$h{1, 2}` means `$h{join $;, 1, 2}`. */
function joinedKey(p: Parser, key: Expr): Expr {
  const inner = unwrap(key);
  if (inner.kind !== "list" || inner.items.length < 2) return key;
  if (!p.has("multidimensional")) p.errorAfter("multidimensional", "Multidimensional hash lookup is disabled");
  return builtin(key.at, "join", [globalNamed(p, key.at, "$", "main::;"), ...inner.items]);
}

export function parseSlice(p: Parser, container: Variable, pairs: boolean): Expr {
  const of = p.char() === "[" ? "array" : "hash";
  const slice: Slice = { kind: "slice", at: container.at, of, container, indices: parseSubscript(p), pairs };
  checkSlice(p, slice);
  if (of === "hash") checkFields(p, container, slice.indices);
  return slice;
}

export const parseGlobSlot = (p: Parser, glob: Variable): Expr => ({
  kind: "globSlot",
  at: glob.at,
  glob,
  slot: parseSubscript(p),
});

/** The slice, if any, after `( ... )` or `qw( ... )`. */
export function parseListSlices(p: Parser, items: Expr): Expr {
  if (p.peek() !== "[") return items;
  const { at } = items;
  return { kind: "listSlice", at, list: items, indices: parseBracketed(p, "]") ?? list(at, [], true) };
}

/** Between subscripts the arrow is optional. */
export const isSubscripted = (term: Expr): boolean =>
  term.kind === "element" ||
  term.kind === "listSlice" ||
  term.kind === "globSlot" ||
  (term.kind === "call" && !term.ampersand && term.callee.kind === "dereference");

export function parsePostfix(p: Parser, term: Expr): Expr {
  for (let result = term, links = 0; ; links++) {
    const next = p.peek();
    if (next === "-" && p.char(1) === ">") result = parseArrow(p, result);
    else if ((next === "[" || next === "{" || next === "(") && isSubscripted(result))
      result = parseThroughReference(p, result);
    else return shallow(p, result, links);
  }
}

/** `[...]`, `{...}` or `(...)` applied to what `term` refers to. */
export function parseThroughReference(p: Parser, term: Expr): Expr {
  const { at } = term;
  if (p.char() === "(") return call(at, dereference(at, "&", term), itemsOf(parseBracketed(p, ")")));
  checkArrowOperand(p, term);
  return parseElement(p, dereference(at, p.char() === "[" ? "@" : "%", term));
}

const REFERENCE_KINDS: Readonly<Record<string, string>> = { "[": "an ARRAY", "{": "a HASH" };

function asReference(p: Parser, term: Expr, bracket: string): Expr {
  if (term.kind === "bareword" && bracket !== "(" && p.hinted(Hint.strictRefs)) {
    p.fail(
      "bareword",
      `Can't use bareword ("${term.name}") as ${REFERENCE_KINDS[bracket]} ref while "strict refs" in use`,
    );
  }
  return claimBareword(p, term);
}

export function parseArrow(p: Parser, term: Expr): Expr {
  p.pos += "->".length;
  const next = p.peek();
  if (isOneOf(next, "[{(")) return parseThroughReference(p, asReference(p, term, next));
  const dereferenced = isOneOf(next, "$@%&*")
    ? parsePostfixDereference(p, claimBareword(p, term), next as Sigil)
    : undefined;
  if (dereferenced) return dereferenced;
  const method = next === "$" ? parseWholeVariable(p) : p.readName() || p.syntaxError();
  const args = p.peek() === "(" ? itemsOf(parseBracketed(p, ")")) : [];
  return methodCall(term.at, claimBareword(p, term), method, args);
}

function parsePostfixDereference(p: Parser, term: Expr, sigil: Sigil): Expr | undefined {
  const { at } = term;
  if (p.accept("$#*")) return { kind: "lastIndex", at, container: dereference(at, "@", term) };
  const after = p.char(1);
  if (after === "*") {
    p.pos += 2;
    const whole = dereference(at, sigil, term);
    return sigil === "&" ? call(at, whole, undefined, true) : whole;
  }
  if (sigil === "$" || sigil === "&" || !isOneOf(after, sigil === "*" ? "{" : "[{")) return undefined;
  p.pos++;
  if (sigil === "*") return parseGlobSlot(p, dereference(at, "*", term));
  return parseSlice(p, dereference(at, after === "[" ? "@" : "%", term), sigil === "%");
}
