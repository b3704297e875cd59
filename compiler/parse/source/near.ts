// perl quotes the last two tokens it read in an error. We keep no tokens, so they are found again when one is needed.
import { isSpace } from "./characters";
import type { Scanner } from "./scanner";

const CONTEXT_LIMIT = 200;
const OPERATOR = String.raw`<=>|\.\.\.?|(?:\*\*|\|\||&&|//|<<|>>|[-+*/.%&|^<>=!])=|=>|->|[=!]~|\+\+|--|\*\*|\|\||&&|//|<<|>>`;
const TOKEN = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\d+\.\d+|[$@%&]?(?:[\w\x80-\uffff]|::)+|${OPERATOR}|\S`;

/** Where the token at `start` ends. After a variable, a word or `)`, perl has also read the space that follows. */
export function tokenEnd(scanner: Scanner, start: number): number {
  const token = scanner.match(new RegExp(TOKEN, "y"), start)?.[0] ?? "";
  const end = start + token.length;
  return /^(?:[$@]\w|\)|my$|\{$)/.test(token) ? scanner.spaceEnd(end) : end;
}

/** Where the last token before `before` starts, or `before` if perl would have forgotten it. */
export function previousTokenStart(scanner: Scanner, before: number): number {
  const { text } = scanner;
  let end = before;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  const lineStart = Math.max(text.lastIndexOf("\n", end - 1) + 1, end - CONTEXT_LIMIT);
  const last = [...text.slice(lineStart, end).matchAll(new RegExp(TOKEN, "g"))].at(-1);
  if (!last) return before;
  // A file is read a line at a time, and an earlier line stays only if its last token made perl look ahead.
  const forgotten =
    scanner.input.origin !== "eval" && text.slice(end, before).includes("\n") && !/^[$@)a-z]/i.test(last[0]);
  return forgotten ? before : lineStart + last.index;
}

/** The end of an error about the token from `start` to `end`. */
export function nearText(scanner: Scanner, start: number, end: number): string {
  if (start >= scanner.text.length || (scanner.text[start] === ";" && scanner.input.origin === "eval")) return "at EOF";
  const previous = previousTokenStart(scanner, start);
  const from = end - previous < CONTEXT_LIMIT ? previous : start;
  const quoted = scanner.text.slice(from, Math.min(end, from + CONTEXT_LIMIT));
  return `near "${scanner.quote(quoted)}"`;
}
