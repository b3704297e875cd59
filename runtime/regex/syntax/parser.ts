// Parses the language of perlre into a tree.
import { everything } from "../sets/char-set";
import { parseClass } from "./classes";
import { literal, notNewline, parseEscape } from "./escapes";
import { parseGroup } from "./groups";
import { quantify } from "./quantifiers";
import { type PatternEnvironment, Scanner } from "./scanner";
import {
  type Modifiers,
  type Node,
  type Syntax,
  alternation,
  forEachNode,
  groupNodes,
  sequence,
  setNode,
  someNode,
} from "./tree";
import { widthOf } from "../analysis/width";

const LONGEST_LOOKBEHIND = 255;

/** Throws a `PatternError` for a malformed pattern. A flagged source follows Unicode rules from the start. */
export function parsePattern(
  source: string,
  modifiers: Modifiers,
  flagged: boolean,
  environment: PatternEnvironment,
): Syntax {
  const rules = flagged && modifiers.rules === "d" ? "u" : modifiers.rules;
  const scanner = new Scanner(source, { ...modifiers, rules }, environment);
  scanner.needsUnicode = flagged;
  const root = alternation(parseAlternatives(scanner, false));
  if (scanner.eat(")")) scanner.fail("Unmatched )");
  // One `\p{}` or wide character changes the meaning of every `\w` before it, too.
  if (scanner.needsUnicode && !flagged) {
    const syntax = parsePattern(source, modifiers, true, environment);
    return scanner.dependsOnRules || syntax.hasWideLiteral ? syntax : { ...syntax, rules: modifiers.rules };
  }
  for (const check of scanner.finalChecks) check(root);
  checkLookbehinds(scanner, root);
  const {
    groupCount,
    names,
    codeBlocks,
    warnings,
    hasWideLiteral,
    endsInComment,
    usesPosition,
    usesLocale,
    preserves,
  } = scanner;
  return {
    root,
    groupCount,
    names,
    codeBlocks,
    warnings,
    rules,
    hasWideLiteral,
    endsInComment,
    usesPosition,
    usesLocale,
    preserves,
  };
}

function checkLookbehinds(scanner: Scanner, root: Node): void {
  forEachNode(root, (node) => {
    if (node.kind !== "look" || !node.behind) return;
    const { min, max } = widthOf(node.body, groupNodes(root));
    if (max > LONGEST_LOOKBEHIND) scanner.failWhole(`Lookbehind longer than ${LONGEST_LOOKBEHIND} not implemented`);
    if (min !== max && someNode(node.body, (inner) => inner.kind === "capture")) {
      const what = `Variable length ${node.negated ? "negative" : "positive"} lookbehind with capturing is experimental`;
      scanner.warn(what, scanner.index, "experimental::vlb", true);
    }
  });
}

export function parseAlternatives(scanner: Scanner, resetsGroups: boolean): Node[] {
  const groupsBefore = scanner.groupCount;
  let mostGroups = groupsBefore;
  const alternatives: Node[] = [];
  do {
    if (resetsGroups) scanner.groupCount = groupsBefore;
    alternatives.push(parseSequence(scanner));
    mostGroups = Math.max(mostGroups, scanner.groupCount);
  } while (scanner.eat("|"));
  scanner.groupCount = mostGroups;
  return alternatives;
}

export function parseSequence(scanner: Scanner): Node {
  const items: Node[] = [];
  let afterLiteral = false;
  for (
    scanner.skipIgnored();
    !scanner.atEnd && scanner.peek() !== "|" && scanner.peek() !== ")";
    scanner.skipIgnored()
  ) {
    const start = scanner.index;
    if (scanner.peek() === "{") checkLiteralBrace(scanner, afterLiteral);
    if (
      items.at(-1)?.kind === "text" &&
      scanner.source[start - 1] !== "]" &&
      scanner.strict &&
      "]}".includes(scanner.peek())
    ) {
      scanner.warn(`Unescaped literal '${scanner.peek()}'`, start + 1);
    }
    const atom = parseAtom(scanner);
    const piece: Node | undefined = atom && quantify(scanner, atom, start);
    afterLiteral = piece !== undefined && piece === atom && !"(^".includes(scanner.source[start]);
    if (piece) append(items, piece);
  }
  return sequence(items);
}

/** Neighbouring literals join, so that a fold of several characters can span them. */
function append(items: Node[], piece: Node): void {
  const last = items.at(-1);
  if (piece.kind === "text" && last?.kind === "text" && last.folding === piece.folding) {
    for (const code of piece.codes) last.codes.push(code);
  } else items.push(piece);
}

function checkLiteralBrace(scanner: Scanner, afterLiteral: boolean): void {
  if (!afterLiteral) return;
  const { source, index } = scanner;
  const afterLetterEscape = /(?<!\\)(?:\\\\)*\\[a-z]$/i.test(source.slice(0, index));
  if (afterLetterEscape || scanner.strict) scanner.fail("Unescaped left brace in regex is illegal here", index + 1);
  scanner.warn("Unescaped left brace in regex is passed through", index + 1);
}

function parseAtom(scanner: Scanner): Node | undefined {
  const char = scanner.next();
  const { multiline, dotAll } = scanner.modifiers;
  switch (char) {
    case "^":
      return { kind: "anchor", type: multiline ? "lineStart" : "start" };
    case "$":
      return { kind: "anchor", type: multiline ? "lineEnd" : "finalEnd" };
    case ".":
      return dotAll ? setNode(everything()) : notNewline();
    case "[":
      return parseClass(scanner);
    case "(":
      return parseGroup(scanner);
    case "\\":
      return parseEscape(scanner);
    case "*":
    case "+":
    case "?":
      return scanner.fail("Quantifier follows nothing");
    default:
      return literal(scanner, [char.codePointAt(0)!]);
  }
}
