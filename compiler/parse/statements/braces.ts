// Where `{` may open either a block or a hash, perl guesses from the first token or two.
import type { Parser } from "../parser";
import { isDigit, isLower, isOneOf } from "../source/characters";

const STRING = /(["'`])(?:\\[^]|(?!\1)[^\\])*\1/y;
const QUOTED =
  /q[qx]?\s*(?:\((?:[^()]|\([^()]*\))*\)|\[(?:[^[\]]|\[[^[\]]*\])*\]|\{(?:[^{}]|\{[^{}]*\})*\}|<[^<>]*>|(?!=>)([^\w\s])(?:\\[^]|(?!\1)[^\\])*\1)/y;

export function looksLikeHash(p: Parser): boolean {
  if (p.at === p.hashAt) return true;
  const start = p.spaceEnd(p.pos + 1);
  const first = p.text.charAt(start);
  if (first === "}") return true;
  const quoted = first === "q" ? p.match(QUOTED, start) : isOneOf(first, "\"'`") ? p.match(STRING, start) : null;
  if (!quoted && !p.startsWord(start) && !isDigit(p.text.charCodeAt(start))) return false;
  const follower = p.match(/\s*(,|=>)/y, quoted ? start + quoted[0].length : p.wordEnd(start))?.[1];
  // A lower-case word before a comma is more likely a function than a key.
  return follower === "=>" || (follower === "," && (first === "q" || !isLower(first.charCodeAt(0))));
}
