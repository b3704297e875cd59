import type { Parameter } from "../../ast";
import { parseOperand } from "../expressions/operators";
import { Level } from "../expressions/precedence";
import { startsTerm } from "../expressions/terms";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";

/** From `(` to `)`. Each parameter is in scope for the defaults after it. */
export function parseSignature(p: Parser): Parameter[] {
  const parameters: Parameter[] = [];
  let [afterSlurpy, afterOptional] = [false, false];
  let separator = p.pos++;
  while (!p.accept(")")) {
    const parameter = parseParameter(p, separator);
    const isScalar = parameter.sigil === "$";
    if (afterSlurpy)
      p.errorNear("signature", isScalar ? "Slurpy parameter not last" : "Multiple slurpy parameters not allowed");
    else if (afterOptional && isScalar && !parameter.optional)
      p.errorNear("signature", "Mandatory parameter follows optional parameter");
    afterSlurpy ||= !isScalar;
    afterOptional ||= parameter.optional;
    parameters.push(parameter);
    p.scopes.introduce();
    if (p.peek() !== ")") p.expect(",");
    while (p.accept(","));
    separator = p.text.lastIndexOf(",", p.pos);
  }
  return parameters;
}

/** perl quotes from the separator before the parameter, and then skips to the next parameter. */
function reject(p: Parser, message: string, separator: number, end?: number): never {
  const skippedTo = p.pos + p.match(/[^]?[^$@%)]{0,100}/y)![0].length;
  p.errorQuoting("signature", message, p.text.slice(separator, end ?? skippedTo));
  p.errorQuoting("syntax", "syntax error", p.text.slice(separator, skippedTo));
  p.abortCompilation();
}

function parseParameter(p: Parser, separator: number): Parameter {
  const sigil = p.peek();
  if (sigil === "," || sigil === "") p.syntaxError();
  if (sigil !== "$" && sigil !== "@" && sigil !== "%")
    reject(p, "A signature parameter must start with '$', '@' or '%'", separator, p.pos + 1);
  p.pos++;
  if (p.char() === "#")
    reject(p, "'#' not allowed immediately following a sigil in a subroutine signature", separator, p.pos);
  if (isOneOf(p.char(), "$:@%&*\\;[]"))
    reject(p, "Illegal character following sigil in a subroutine signature", separator, p.pos);
  const name = p.peekWord() && p.takeUpTo(p.wordEnd(p.pos));
  if (name === "_") p.errorAfter("declaration", `Can't use global ${sigil}_ in subroutine signature`);
  const binding = name ? p.scopes.declare(sigil, name, "my") : undefined;
  if (!isOneOf(p.peek(), ",)=") || p.match(/=[=~>]/y))
    reject(p, "Illegal operator following parameter in a subroutine signature", separator);
  const optional = p.accept("=");
  const fallback = optional && startsTerm(p) ? parseOperand(p, Level.assignment) : undefined;
  if (optional && sigil !== "$") p.errorNear("signature", "A slurpy parameter may not have a default value");
  else if (optional && binding && !fallback) p.errorNear("signature", "Optional parameter lacks default expression");
  return { binding, sigil, optional, fallback };
}
