// The code of `JS::inline`, whose syntax errors are compile-time errors of the Perl around it.
import type { Position } from "acorn";
import { toNative } from "../../../runtime/host/bytes";
import type { Expr } from "../../ast";
import { nameString, number } from "../nodes";
import type { Parser } from "../parser";

function syntaxError(code: string): { message: string; loc: Position } | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few programs need it, so it loads on demand
  const { parse } = require("acorn") as typeof import("acorn");
  try {
    parse(`"use strict"; (\n${code}\n)`, { ecmaVersion: "latest" });
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError && "loc" in error)) throw error;
    const { line, column } = error.loc as Position;
    return { message: error.message.replace(/ \(\d+:\d+\)$/, ""), loc: { line: line - 1, column } as Position };
  }
}

/** Returns the arguments that the sub takes: the code, and the line on which it starts. */
export function withInlineCodeChecked(p: Parser, args: Expr[]): Expr[] {
  const [literal] = args;
  if (args.length !== 1 || literal.kind !== "string") {
    p.error("inline-javascript", "JS::inline takes one constant string (to pass values, make it a function)");
    return args;
  }
  const { buffer, text } = p;
  const nextLine = (from: number): number => buffer.endOfLine(from) + 1;
  const opening = literal.at - buffer.offset;
  const start = text.startsWith("<<", opening) ? nextLine(opening) : opening;
  const firstLine = buffer.lineAt(start);
  const code = (literal.wide ? literal.value : toNative(literal.value)).trimEnd().replace(/;$/, "");

  const error = syntaxError(code);
  if (error) {
    const lines = code.split("\n");
    const index = Math.min(error.loc.line, lines.length) - 1;
    let lineStart = start;
    for (let skipped = 0; skipped < index; skipped++) lineStart = nextLine(lineStart);
    // Quotes and a heredoc's indentation come before the code on its line.
    const margin = Math.max(text.slice(lineStart, nextLine(lineStart)).indexOf(lines[index]), 0);
    const place = { text: "", at: buffer.offset + lineStart + margin + error.loc.column, line: firstLine + index };
    p.within(place, () => p.error("inline-javascript", `JavaScript syntax error: ${error.message}`));
  }
  return [nameString(literal.at, code), number(literal.at, firstLine)];
}
