import type { Parameter } from "../../ast";
import { parseOperand } from "../expressions/operators";
import { Level } from "../expressions/precedence";
import { startsTerm } from "../expressions/terms";
import type { Parser } from "../parser";
import { isOneOf } from "../source/characters";

/** From `(` to `)`. Each parameter is in scope for the defaults after it. */
export function parseSignature(p: Parser): Parameter[] {
  const parameters: Parameter[] = [];
  p.pos++;
  while (!p.accept(")")) {
    const parameter = parseParameter(p);
    checkOrder(p, parameters.at(-1), parameter);
    parameters.push(parameter);
    p.scopes.introduce();
    if (p.peek() !== ")") p.expect(",");
    while (p.accept(","));
  }
  return parameters;
}

function reject(p: Parser, message: string): never {
  p.errorNear("signature", message);
  p.syntaxError();
}

function parseParameter(p: Parser): Parameter {
  const sigil = p.peek();
  if (sigil === ",") p.syntaxError();
  if (sigil !== "$" && sigil !== "@" && sigil !== "%")
    reject(p, "A signature parameter must start with '$', '@' or '%'");
  p.pos++;
  if (p.char() === "#") reject(p, "'#' not allowed immediately following a sigil in a subroutine signature");
  if (isOneOf(p.char(), "$:@%&*\\;[]")) reject(p, "Illegal character following sigil in a subroutine signature");
  const name = p.peekWord() && p.takeUpTo(p.wordEnd(p.pos));
  if (name === "_") p.errorAfter("declaration", `Can't use global ${sigil}_ in subroutine signature`);
  const binding = name ? p.scopes.declare(sigil, name, "my") : undefined;
  if (!isOneOf(p.peek(), ",)=") || p.match(/=[=~>]/y))
    reject(p, "Illegal operator following parameter in a subroutine signature");
  const optional = p.accept("=");
  const fallback = optional && startsTerm(p) ? parseOperand(p, Level.assignment) : undefined;
  if (optional && sigil !== "$") p.errorNear("signature", "A slurpy parameter may not have a default value");
  else if (optional && binding && !fallback) p.errorNear("signature", "Optional parameter lacks default expression");
  return { binding, sigil, optional, fallback };
}

function checkOrder(p: Parser, previous: Parameter | undefined, parameter: Parameter): void {
  if (previous && previous.sigil !== "$") {
    p.errorNear(
      "signature",
      parameter.sigil === "$" ? "Slurpy parameter not last" : "Multiple slurpy parameters not allowed",
    );
  } else if (previous?.optional && !parameter.optional && parameter.sigil === "$") {
    p.errorNear("signature", "Mandatory parameter follows optional parameter");
  }
}
