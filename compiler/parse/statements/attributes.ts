import { infixWords, modifierWords } from "../keywords";
import type { Parser } from "../parser";

/** `:name :name(argument)`, if there are any. After a variable the colon may instead belong to a `?`. */
export function parseAttributes(p: Parser, mayBeConditional = false): string[] {
  const attributes: string[] = [];
  if (p.peek() !== ":" || p.char(1) === ":") return attributes;
  if (p.char(1) === "=") p.fail("syntax", "Use of := for an empty attribute list is not allowed");
  const colon = p.pos++;
  for (let word = p.peekWord(); word !== "" && !modifierWords.has(word) && !infixWords.has(word); word = p.peekWord()) {
    const start = p.pos;
    p.pos += word.length;
    if (p.char() === "(") skipArgument(p);
    attributes.push(p.decode(p.text.slice(start, p.pos)));
    const end = p.pos;
    if (p.peek() === ":" && p.char(1) !== ":") p.pos++;
    else if (p.pos === end) break;
  }
  const next = p.peek();
  if (next === "" || p.match(mayBeConditional ? /[;})=]|[a-z]/y : /[;}{(]/y)) return attributes;
  if (mayBeConditional && attributes.length === 0) {
    p.pos = colon;
    return attributes;
  }
  const quote = next === "'" ? '"' : "'";
  p.errorNear("attribute", `Invalid separator character ${quote}${next}${quote} in attribute list`);
  p.abortCompilation();
}

function skipArgument(p: Parser): void {
  const line = p.line;
  let depth = 0;
  do {
    const next = p.char();
    if (next === "") p.fail("unterminated", "Unterminated attribute parameter in attribute list", line);
    if (next === "(") depth++;
    else if (next === ")") depth--;
    p.pos += next === "\\" ? 2 : 1;
  } while (depth > 0);
}
