import type { Expr } from "../../ast";
import { overridableBuiltin } from "../expressions/calls";
import type { Parser } from "../parser";
import type { SourceBuffer } from "../source/buffer";
import type { Excerpt } from "../source/scanner";
import { failUnterminated } from "./delimited";
import { parseInterpolated } from "./interpolation";
import { verbatim } from "./quotes";

const QUOTED_TAG = /[ \t]*(["'`])((?:\\.|(?!\1)[^\\\n])*)(\1?)/y;

export function parseHeredoc(p: Parser): Expr {
  const at = p.at;
  p.pos += "<<".length;
  const indented = p.char() === "~";
  if (indented) p.pos++;
  const { tag, quote } = readTag(p);
  const body = readBody(p, tag, indented);
  if (quote === "'") return verbatim(p, at, body.text);
  const text = { ...parseInterpolated(p, body), at };
  return quote === "`" ? overridableBuiltin(p, at, "readpipe", [text]) : text;
}

function readTag(p: Parser): { tag: string; quote: string } {
  const quoted = p.match(QUOTED_TAG);
  if (quoted) {
    const [written, quote, tag, closer] = quoted;
    if (closer === "") p.fail("unterminated", "Unterminated delimiter for here document");
    p.pos += written.length;
    return { tag: tag.replaceAll(`\\${quote}`, quote), quote };
  }
  const quote = p.char() === "\\" ? "'" : '"';
  const start = quote === "'" ? p.pos + 1 : p.pos;
  p.pos = p.wordEnd(start);
  if (p.pos === start) p.fail("syntax", 'Use of bare << to mean <<"" is forbidden');
  return { tag: p.text.slice(start, p.pos), quote };
}

/** The body starts on the next line, which for a heredoc in a one-line `s///e` or string is that of the text around it. */
function findNextLine(p: Parser): { buffer: SourceBuffer; newline: number } {
  let { buffer } = p;
  let newline = buffer.endOfLine(p.pos);
  while (newline === buffer.text.length && buffer.outer) {
    buffer = buffer.outer;
    newline = buffer.endOfLine(buffer.resumeAt);
  }
  return { buffer, newline };
}

function readBody(p: Parser, tag: string, indented: boolean): Excerpt {
  const { buffer, newline } = findNextLine(p);
  const { text } = buffer;
  const start = buffer.afterNewline(newline);
  for (let lineStart = start; lineStart <= text.length;) {
    const lineEnd = buffer.endOfLine(lineStart);
    const tagStart = lineEnd - tag.length - (text[lineEnd - 1] === "\r" ? 1 : 0);
    const indent =
      tagStart >= lineStart && text.startsWith(tag, tagStart) ? text.slice(lineStart, tagStart) : undefined;
    if (indent === "" || (indented && indent !== undefined && /^[ \t]+$/.test(indent))) {
      buffer.heredocNewline = newline;
      buffer.heredocEnd = Math.min(lineEnd + 1, text.length);
      const body = p.withPlainNewlines(text.slice(start, lineStart));
      return {
        text: indent ? withoutIndent(p, body, indent) : body,
        at: buffer.offset + start,
        line: buffer.lineAt(start),
      };
    }
    lineStart = lineEnd + 1;
  }
  failUnterminated(p, tag);
}

function withoutIndent(p: Parser, body: string, indent: string): string {
  const lines = body.split("\n").map((line, index) => {
    if (line !== "" && !line.startsWith(indent))
      p.fail("heredoc-indent", `Indentation on line ${index + 1} of here-doc doesn't match delimiter`);
    return line.slice(indent.length);
  });
  return lines.join("\n");
}
