// Finding the end of a quoted construct, which perl does before it looks inside.
import type { Parser } from "../parser";
import { isSpace, withCaret } from "../source/characters";
import type { Excerpt } from "../source/scanner";
import { closerOf } from "./brackets";

export interface Delimited extends Excerpt {
  opener: string;
  closer: string;
}

const BACKSLASH = 92;

/** `#` is a delimiter only if no space comes before it. */
export function skipToDelimiter(p: Parser): void {
  if (isSpace(p.code())) p.peek();
}

/**
 * Reads from the delimiter that comes next to its partner. If there is none, `unterminated` is the error.
 * An escaped delimiter loses its backslash, except that `keepBracketEscapes` spares those of brackets.
 */
export function readDelimited(
  p: Parser,
  keepBracketEscapes: boolean,
  unterminated?: string,
  firstLine?: number,
): Delimited {
  const { text, buffer } = p;
  const opener = p.characterAt(p.pos);
  const closer = closerOf(p, opener);
  const line = p.line;
  const start = p.pos + opener.length;
  const [open, close] = [opener.charCodeAt(0), closer.charCodeAt(0)];
  const keepsEscapes = keepBracketEscapes && opener !== closer;
  let content = "";
  let copiedTo = start;
  let depth = 1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH && close !== BACKSLASH) {
      if (!keepsEscapes && (text.startsWith(closer, at + 1) || text.startsWith(opener, at + 1))) {
        content += text.slice(copiedTo, at);
        copiedTo = at + 1;
      }
      if (at + 1 !== buffer.heredocNewline) at++;
    } else if (code === close && text.startsWith(closer, at)) {
      if (--depth > 0) continue;
      p.pos = at + closer.length;
      return {
        text: p.withPlainNewlines(content + text.slice(copiedTo, at)),
        at: buffer.offset + start,
        line,
        opener,
        closer,
      };
    } else if (code === open && opener !== closer && text.startsWith(opener, at)) depth++;
    else if (at === buffer.heredocNewline) {
      content += text.slice(copiedTo, at + 1);
      copiedTo = buffer.heredocEnd;
      at = copiedTo - 1;
    }
  }
  return unterminated ? p.fail("unterminated", unterminated, firstLine) : failUnterminated(p, closer);
}

export function failUnterminated(p: Parser, terminator: string): never {
  const quote = terminator.includes('"') ? "'" : '"';
  const shown = terminator.length === 1 ? withCaret(terminator) : terminator;
  p.fail("unterminated", `Can't find string terminator ${quote}${p.decode(shown)}${quote} anywhere before EOF`);
}

export const readString = (p: Parser): Delimited => readDelimited(p, false);

/** The second part of `s` or `tr`, which has delimiters of its own only after a bracketed first. */
export function readSecondPart(p: Parser, first: Delimited, unterminated: string): Delimited {
  if (first.opener === first.closer) p.pos -= first.closer.length;
  else skipToDelimiter(p);
  return readDelimited(p, false, unterminated, first.line);
}
