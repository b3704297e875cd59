// A word where a term is expected: a keyword, a call, an indirect method call or a bareword.
import type { Expr } from "../../ast";
import { Hint } from "../../../runtime/core/hints";
import { qualify } from "../../resolve/variables";
import { checkAmbiguousCall } from "../checks/slips";
import { findOverride, isCoreWord, isKeyword, isOverridable, plainAsTerms, quoteWords } from "../keywords";
import { parseVersionString, startsVersionString } from "../literals/numbers";
import { blockValue, nameString } from "../nodes";
import type { Parser } from "../parser";
import { isLower } from "../source/characters";
import { parseBlock } from "../statements/blocks";
import { parseListArguments } from "./arguments";
import { findSub, type KnownSub, packageSub, parseCall, parseParenthesizedCall } from "./calls";
import { parseKeyword } from "./keywords";
import { parseWholeVariable } from "./variables";

const CORE = "CORE::";

export function parseWord(p: Parser): Expr {
  const at = p.at;
  const wordEnd = p.wordEnd(p.pos);
  const word = p.nameUpTo(wordEnd);
  if (word !== "" && p.isFatComma(wordEnd)) return nameString(at, p.takeUpTo(wordEnd));
  if (word[0] === "v" && startsVersionString(p)) return parseVersionString(p);
  const isQualified = p.text.startsWith("::", wordEnd) && !quoteWords.has(word);
  if (!isQualified && isKeyword(p, word) && !plainAsTerms.has(word) && !p.scopes.find("&", word)) {
    p.pos = wordEnd;
    const override = isOverridable(word) ? findOverride(p, word) : undefined;
    if (!override && word === "dump") p.fail("syntax", "dump() must be written as CORE::dump() as of Perl 5.30");
    if (!override && isOverridable(word)) checkAmbiguousCall(p, word);
    return override ? parseCall(p, at, packageSub(p, override)) : parseKeyword(p, at, word, false);
  }
  if (word === "CORE" && isQualified && !namesCoreSub(p, wordEnd + 2)) {
    p.pos += CORE.length;
    const keyword = p.takeUpTo(p.wordEnd(p.pos));
    if (!isCoreWord(keyword)) p.fail("syntax", `CORE::${keyword} is not a keyword`);
    return parseKeyword(p, at, keyword, true);
  }
  return parseOrdinaryWord(p, at, p.takeUpTo(p.nameEnd(p.pos)));
}

/** `CORE::GLOBAL::exit` is no keyword, but `CORE::print'text'` starts with one. */
function namesCoreSub(p: Parser, from: number): boolean {
  const end = p.wordEnd(from);
  return p.text.startsWith("::", end) || (p.nameEnd(from) > end && !isCoreWord(p.text.slice(from, end)));
}

function parseOrdinaryWord(p: Parser, at: number, name: string): Expr {
  if (name === "") p.syntaxError();
  if ((p.char() === "'" && !findSub(p, name).exists) || p.startsWith("::$"))
    p.fail("syntax", `Bad name after ${name}${p.char() === "'" ? "'" : "::"}`);
  if (name.endsWith("::") && name.length > 2) return packageName(p, at, name);
  if (p.peek() === "(") return parseParenthesizedCall(p, at, name);
  const sub = findSub(p, name);
  if (p.startsWith("=>") && !sub.exists) return nameString(at, name);
  const listInvocant = p.char() === "{";
  const invocant = p.has("indirect") ? parseIndirectObject(p, sub) : undefined;
  if (invocant)
    return { kind: "methodCall", at, invocant, method: name, args: parseListArguments(p).args, listInvocant };
  if (sub.exists) return parseCall(p, at, sub);
  const bareword = { kind: "bareword", at, name } as const;
  if (p.hinted(Hint.strictSubs)) p.strictBarewords.set(bareword, p.line);
  else if (
    /^[a-z]+$/.test(name) &&
    !p.startsWith("->") &&
    p.text[at - p.buffer.offset - 1] !== "-" &&
    !p.host.hasPackage(name)
  ) {
    p.warn("reserved", `Unquoted string "${name}" may clash with future reserved word`);
  }
  return bareword;
}

/** `Class::` is the string `Class`. */
function packageName(p: Parser, at: number, written: string): Expr {
  const name = written.slice(0, -2);
  if (!p.host.hasPackage(name)) p.warn("bareword", `Bareword "${written}" refers to nonexistent package`);
  return nameString(at, name);
}

/** The `Class` of `new Class`, or the `$object` of `method $object`. */
function parseIndirectObject(p: Parser, method: KnownSub): Expr | undefined {
  const next = p.char();
  if (next === "$" && !method.exists) return parseWholeVariable(p);
  if (next === "{" && !method.exists) return blockValue(parseBlock(p));
  if (!namesInvocant(p, method)) return undefined;
  const at = p.at;
  return nameString(at, p.readName().replace(/::$/, ""));
}

function namesInvocant(p: Parser, method: KnownSub): boolean {
  if (!p.startsWord() || /^;*\*/.test(method.prototype ?? "")) return false;
  const end = p.nameEnd(p.pos);
  const name = p.nameUpTo(end);
  if (
    isKeyword(p, name) ||
    name.startsWith(CORE) ||
    (isLower(p.code()) && p.text[p.wordEnd(p.pos)] === "'" && isKeyword(p, p.peekWord()))
  )
    return false;
  if (/^x\d+$/.test(name)) return false;
  if (name.endsWith("::")) return true;
  if (findSub(p, name).exists || p.isFatComma(end)) return false;
  return !method.exists || p.host.hasPackage(name) || p.host.hasHandle(qualify(name, p.host.hints.package));
}
