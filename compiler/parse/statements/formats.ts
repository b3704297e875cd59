import type { Expr, FormatLine } from "../../ast";
import { qualify } from "../../resolve/variables";
import { parseOptionalExpression } from "../expressions/operators";
import { parseBracketed } from "../expressions/terms";
import type { Parser } from "../parser";
import { withinSub } from "./subs";

export const startsFormat = (p: Parser): boolean =>
  p.match(/\s*[\w:'\x80-\uffff]*\s*=[ \t\r]*(?:#.*)?(?:\n|$)/y) !== null;

/** After `format`. */
export function parseFormat(p: Parser): void {
  const name = qualify(p.readName() || "STDOUT", p.host.hints.package);
  const lines: FormatLine[] = [];
  p.pos = p.text.indexOf("=", p.pos);
  const sub = withinSub(p, "format", name, () => {
    for (takeLine(p); !p.match(/\.[ \t\r]*(?:\n|$)/y);) {
      if (p.pos >= p.text.length) {
        p.errorAtLineEnd("unterminated", "Format not terminated");
        p.syntaxError(true);
      }
      const line = p.line;
      const raw = takeLine(p);
      if (raw.startsWith("#")) continue;
      const args = /[@^]/.test(raw) ? parseArguments(p) : undefined;
      lines.push({ picture: `${p.decode(raw)}\n`, wide: p.isWide(raw), line, args });
    }
    p.pos++;
  });
  if (p.diagnostics.length === 0) p.host.defineFormat(name, sub, lines);
}

/** The rest of the line, without its end. */
function takeLine(p: Parser): string {
  const end = p.buffer.endOfLine(p.pos);
  const rest = p.text.slice(p.pos, end);
  p.pos = p.buffer.afterNewline(end);
  return rest;
}

/** One line, or several within braces. */
function parseArguments(p: Parser): Expr | undefined {
  if (p.match(/\.[ \t\r]*(?:\n|$)/y)) return undefined;
  if (p.match(/[ \t]*\{/y)) {
    p.peek();
    const args = parseBracketed(p, "}");
    takeLine(p);
    return args;
  }
  const { at, line, pos } = p;
  p.pos = p.buffer.endOfLine(pos);
  const args = p.within({ text: p.text.slice(pos, p.pos), at, line }, () => {
    const expression = parseOptionalExpression(p);
    while (p.accept(";"));
    if (p.peek() !== "") p.syntaxError();
    return expression;
  });
  takeLine(p);
  p.scopes.introduce();
  return args;
}
