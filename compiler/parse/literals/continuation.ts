// Inside a string or pattern: whether what follows a variable belongs to it.
import { qualify } from "../../resolve/variables";
import { isKeyword } from "../keywords";
import type { Parser } from "../parser";
import { isDigit, isLetter, isOneOf, isWordPart } from "../source/characters";

export type Quoting = "string" | "pattern";

const QUANTIFIER = /\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*(?:\d+[ \t]*)?)?|,[ \t]*\d+[ \t]*)\}/y;

export const startsQuantifier = (p: Parser, at = p.pos): boolean => p.match(QUANTIFIER, at) !== null;

export function continuesVariable(p: Parser, quoting: Quoting): boolean {
  switch (p.char()) {
    case "-":
      return p.match(/->[[{]/y) !== null || (p.match(/->(?:\$#?\*|@[*[{])/y) !== null && p.has("postderef_qq"));
    case "{":
      return quoting === "string" || !startsQuantifier(p);
    case "[":
      return quoting === "string" || !looksLikeClass(p);
    default:
      return false;
  }
}

/** In `/$x[...]/` perl guesses between a subscript and a character class by adding up evidence for the class. */
function looksLikeClass(p: Parser): boolean {
  const end = p.text.indexOf("]", p.pos);
  const inside = p.text.slice(p.pos + 1, end);
  if (end < 0 || inside === "" || inside[0] === "^") return true;
  let evidence = inside[0] === "$" ? -3 : /^\d$/.test(inside) ? -100 : /^\d\d$/.test(inside) ? -10 : 0;
  const seen = new Map<string, number>();
  for (let at = 0, previous = ""; at < inside.length; at++) {
    const character = inside[at];
    const repeats = seen.get(character) ?? 0;
    if (isOneOf(character, "$@&")) evidence -= 10 * repeats + sigilEvidence(p, inside, at);
    else if (character === "\\") evidence += escapeEvidence(inside.charAt(at + 1), seen);
    else if (character === "-") evidence += dashEvidence(previous, inside.charAt(at + 1));
    else {
      const startsWord =
        !isWordPart(previous.charCodeAt(0)) && !isOneOf(previous, "$@&") && isLetter(inside.charCodeAt(at + 1));
      const word = startsWord ? (/^[A-Za-z]*/.exec(inside.slice(at))?.[0] ?? "") : "";
      if (isKeyword(p, word)) evidence -= 150;
      if (character.charCodeAt(0) === previous.charCodeAt(0) + 1) evidence += 5;
      evidence -= repeats;
      at += word.length;
    }
    seen.set(character, repeats + 1);
    previous = character;
  }
  return evidence >= 0;
}

/** How much the sigil at `at` speaks for an expression. */
function sigilEvidence(p: Parser, inside: string, at: number): number {
  const name = /^\w*/.exec(inside.slice(at + 1))?.[0] ?? "";
  if (name !== "") return name.length > 1 && p.host.sub(qualify(name, p.host.hints.package)) ? 100 : 10;
  if (inside[at] !== "$" || !isOneOf(inside.charAt(at + 1), "[#!%*<>()-=")) return 0;
  return isOneOf(inside.charAt(at + 2) || "]", "])} =") ? 10 : 1;
}

function escapeEvidence(next: string, seen: ReadonlyMap<string, number>): number {
  if (next === "" || isOneOf(next, "wds")) return 100;
  if (seen.has("'") || seen.has('"')) return 1;
  return isOneOf(next, "rnftbxcav") || isDigit(next.charCodeAt(0)) ? 40 : 0;
}

function dashEvidence(previous: string, next: string): number {
  const isNegation = previous === "" && (isDigit(next.charCodeAt(0)) || next === "$");
  return (
    (next === "\\" ? 50 : 0) +
    (isOneOf(previous, "aA01! ") ? 30 : 0) +
    (isOneOf(next, "zZ79~") ? 30 : 0) -
    (isNegation ? 5 : 0)
  );
}
