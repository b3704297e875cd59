import type { Expr, FormatLine } from "../../ast";
import { qualify } from "../../resolve/variables";
import { blockValue } from "../nodes";
import type { Parser } from "../parser";
import { parseBlock, parseToEnd } from "./blocks";
import { withinSub } from "./subs";

const END_OF_FORMAT = /\.[ \t\r]*(?:\n|$)/y;

export const startsFormat = (p: Parser): boolean =>
  p.match(/\s*[\w:'\x80-\uffff]*\s*=[ \t\r]*(?:#.*)?(?:\n|$)/y) !== null;

/** After `format`. */
export function parseFormat(p: Parser): void {
  const name = qualify(p.readName() || "STDOUT", p.host.hints.package);
  const lines: FormatLine[] = [];
  p.pos = p.text.indexOf("=", p.pos);
  const sub = withinSub(p, "format", name, () => {
    for (takeLine(p); !p.match(END_OF_FORMAT);) {
      if (p.pos >= p.text.length) {
        p.errorAtLineEnd("unterminated", "Format not terminated");
        p.syntaxError(true);
      }
      const line = p.line;
      const raw = takeLine(p);
      if (raw.startsWith("#")) continue;
      const args = /[@^]/.test(raw) ? parseArguments(p) : undefined;
      lines.push({ picture: `${p.decode(raw)}\n`, wide: p.isWide(raw), line: args ? line + 1 : line, args });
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
  return rest.replace(/\r$/, "");
}

/** One line, or as many as it takes to close the braces opened on it. */
function parseArguments(p: Parser): Expr | undefined {
  if (p.match(END_OF_FORMAT)) return undefined;
  const { at, line, pos } = p;
  for (let open = 0; p.pos < p.text.length && (open > 0 || p.char() !== "\n"); p.pos++) {
    if (p.char() === "{") open++;
    else if (p.char() === "}") open--;
  }
  const body = p.within({ text: p.text.slice(pos, p.pos), at, line }, () =>
    p.peek() === "{" ? parseBlock(p) : parseToEnd(p),
  );
  takeLine(p);
  return body.statements.length > 0 ? blockValue(body) : undefined;
}
