// Keywords that start a term.
import { builtins } from "../../../runtime/builtins/catalogue";
import { fromChars } from "../../../runtime/values/text";
import type { Expr } from "../../ast";
import { topic } from "../../resolve/variables";
import { checkModifiable } from "../checks/lvalues";
import { checkListParentheses } from "../checks/slips";
import { isKeyword, quoteWords } from "../keywords";
import { parseQuote } from "../literals/quotes";
import { builtin, list, nameString, not, number, reference, string } from "../nodes";
import type { Parser } from "../parser";
import { parseInnerBlock } from "../statements/blocks";
import { parseAnonymousSub } from "../statements/subs";
import { parseUnaryArguments } from "./arguments";
import { parseBuiltin } from "./builtins";
import { callOverride, overridableBuiltin } from "./calls";
import { parseDeclaration } from "./declarations";
import { parseGoto, parseLabel, parseLoopControl } from "./jumps";
import { parseIteration, parsePrint, parseSort } from "./list-operators";
import { parseCommaList, parseOperand } from "./operators";
import { Level } from "./precedence";
import { parseRequire } from "./require";
import { parseBracketed, startsTerm } from "./terms";

/** The term after `word`, which has been read. `isCore` marks `CORE::word`, which nothing overrides. */
export function parseKeyword(p: Parser, at: number, word: string, isCore: boolean): Expr {
  switch (word) {
    case "my":
    case "our":
    case "state":
      return parseDeclaration(p, at, word);
    case "local":
      return parseLocal(p, at);
    case "sub":
      return parseAnonymousSub(p, at);
    case "return":
      return { kind: "return", at, value: startsTerm(p) ? parseCommaList(p) : undefined };
    case "print":
    case "printf":
    case "say":
    case "exec":
    case "system":
      return parsePrint(p, at, word);
    case "map":
    case "grep":
      return parseIteration(p, at, word);
    case "sort":
      return parseSort(p, at);
    case "not":
      return parseNot(p, at);
    case "do":
      return parseDo(p, at, isCore);
    case "eval":
    case "evalbytes":
      return parseEval(p, at, word === "evalbytes");
    case "require":
      return parseRequire(p, at, isCore);
    case "next":
    case "last":
    case "redo":
      return parseLoopControl(p, at, word);
    case "goto":
      return parseGoto(p, at);
    case "dump":
      parseLabel(p);
      return builtin(at, word, []);
    case "break":
    case "continue":
      return withEmptyParentheses(p, { kind: "intrinsic", at, name: word, args: [] });
    case "__PACKAGE__":
      return withEmptyParentheses(p, nameString(at, p.host.hints.package));
    case "__FILE__":
      return withEmptyParentheses(p, string(at, p.host.hints.file, typeof fromChars(p.host.hints.file) !== "string"));
    case "__LINE__":
      return withEmptyParentheses(p, number(at, p.line));
  }
  if (quoteWords.has(word)) return parseQuote(p, word, at, isCore);
  const declaration = builtins.get(word);
  if (!declaration) {
    p.pos -= word.length;
    p.syntaxError();
  }
  const node = parseBuiltin(p, at, word, declaration);
  if (word !== "glob" || isCore || node.kind !== "builtin") return node;
  return callOverride(p, at, word, node.args.length > 0 ? node.args : [topic(p, at)]) ?? node;
}

function withEmptyParentheses(p: Parser, term: Expr): Expr {
  if (p.accept("(")) p.expect(")");
  return term;
}

function parseNot(p: Parser, at: number): Expr {
  const operand = p.peek() === "(" ? parseBracketed(p, ")") : startsTerm(p) ? parseCommaList(p) : undefined;
  return not(at, operand ?? list(at, [], true));
}

function parseLocal(p: Parser, at: number): Expr {
  const target = parseOperand(p, Level.shift);
  if (target.kind === "global") checkListParentheses(p, "local");
  checkModifiable(p, target, { kind: "local", at, target });
  return localized(at, target);
}

const holdsReference = (target: Expr): boolean =>
  target.kind === "reference" || (target.kind === "list" && target.items.some(holdsReference));

/** `local \$x` means `\local $x`. */
function localized(at: number, target: Expr): Expr {
  if (target.kind === "reference") return reference(at, localized(at, target.operand));
  if (target.kind !== "list" || !holdsReference(target)) return { kind: "local", at, target };
  return { ...target, items: target.items.map((item) => localized(at, item)) };
}

function parseDo(p: Parser, at: number, isCore: boolean): Expr {
  if (p.peek() === "{") return { kind: "do", at, body: parseInnerBlock(p) };
  const word = p.peekWord();
  if (word && !isKeyword(p, word) && word !== "CORE" && p.text[p.spaceEnd(p.pos + word.length)] === "(") {
    p.pos += word.length;
    p.syntaxError();
  }
  const { args } = parseUnaryArguments(p);
  if (args.length === 0) p.syntaxError();
  const file = args.length === 1 ? args : [list(at, args, true)];
  return overridableBuiltin(p, at, "do", file, isCore);
}

function parseEval(p: Parser, at: number, bytes: boolean): Expr {
  if (!bytes && p.peek() === "{") return { kind: "evalBlock", at, body: parseInnerBlock(p) };
  const { args } = parseUnaryArguments(p);
  const code = args.length > 1 ? list(at, args, true) : (args[0] ?? topic(p, at));
  p.host.keepHints();
  return { kind: "evalString", at, code, visible: p.scopes.exposeToEval(), bytes };
}
