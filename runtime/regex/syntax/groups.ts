// Everything in parentheses.
import { parseExtendedClass } from "./extended-classes";
import { flagsOf, parseModifiers } from "./modifiers";
import { parseAlternatives, parseSequence } from "./parser";
import { groupName, namedBackreference, namedGroups, namedRecursion, numberedRecursion } from "./references";
import { PatternError, type Scanner } from "./scanner";
import { type Code, type Condition, type Look, type Node, type VerbName, alternation, sequence, setNode } from "./tree";

const DEEPEST_NESTING = 1000;

/** The rest of a group, through its closing parenthesis. Modifiers set inside it end there. */
function body(scanner: Scanner, open: number, unterminated?: string, resetsGroups = false): Node {
  const outer = scanner.modifiers;
  if (++scanner.depth >= DEEPEST_NESTING) scanner.fail("Too many nested open parens");
  const items = parseAlternatives(scanner, resetsGroups);
  scanner.depth--;
  if (!scanner.eat(")")) {
    if (unterminated) scanner.fail(unterminated);
    scanner.fail("Unmatched (", open + 1);
  }
  scanner.modifiers = outer;
  return alternation(items);
}

function capture(scanner: Scanner, open: number, name?: string): Node {
  const group = ++scanner.groupCount;
  if (name !== undefined) {
    const groups = scanner.names.get(name) ?? [];
    if (!groups.includes(group)) scanner.names.set(name, [...groups, group]);
  }
  return { kind: "capture", group, body: body(scanner, open) };
}

function namedCapture(scanner: Scanner, open: number, opener: string): Node {
  const name = groupName(scanner);
  if (!scanner.eat(opener === "'" ? "'" : ">")) scanner.fail(`Sequence (?${opener}... not terminated`);
  return capture(scanner, open, name);
}

/** `marker` is `=`, `!`, `<=` or `<!`. */
function look(scanner: Scanner, open: number, marker: string, unterminated?: string): Look {
  scanner.skipIgnored();
  if (scanner.atEnd && !unterminated) scanner.fail(`Sequence (?${marker}... not terminated`);
  scanner.lookDepth++;
  const inner = body(scanner, open, unterminated);
  scanner.lookDepth--;
  return { kind: "look", body: inner, behind: marker.startsWith("<"), negated: marker.endsWith("!") };
}

/** Finds the end of code that the Perl parser has not seen, passing over escapes and simple strings. */
function endOfCode(scanner: Scanner): number {
  let depth = 0;
  while (!scanner.atEnd) {
    const token = scanner.take(/\\.|\$['"]|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|./sy);
    if (token === "{") depth++;
    if (token !== "}" || --depth > 0) continue;
    if (scanner.peek() !== ")") throw new PatternError("Sequence (?{...}) not terminated with ')'");
    return scanner.index + 1;
  }
  throw new PatternError("Missing right curly or square bracket");
}

function code(scanner: Scanner, open: number, use: Code["use"]): Code {
  const length = scanner.environment.codeLength(open);
  scanner.index = length === undefined ? endOfCode(scanner) : open + length;
  const text = scanner.source.slice(open, scanner.index);
  const index = scanner.codeBlocks.push({ offset: open, text, flags: flagsOf(scanner.modifiers) }) - 1;
  return { kind: "code", index, use };
}

function recursionCondition(scanner: Scanner): Condition {
  const condition: Condition = { kind: "recursing", group: undefined };
  const digits = scanner.take(/0|[1-9]\d*/y);
  if (digits) condition.group = Number(digits);
  else if (scanner.eat("&")) namedGroups(scanner, ([first]) => (condition.group = first));
  return condition;
}

function plainCondition(scanner: Scanner): Condition {
  if (scanner.eat("DEFINE")) return { kind: "define" };
  if (scanner.eat("R")) return recursionCondition(scanner);
  const digits = scanner.take(/[1-9]\d*/y);
  if (digits) return { kind: "captured", groups: [Number(digits)] };
  const opener = scanner.next();
  if (opener !== "<" && opener !== "'") scanner.fail("Unknown switch condition (?(...))");
  const groups = namedGroups(scanner);
  if (!scanner.eat(opener === "<" ? ">" : "'")) scanner.fail(`Sequence (?(${opener}... not terminated`);
  return { kind: "captured", groups };
}

function parseCondition(scanner: Scanner): Condition {
  const open = scanner.index - 1;
  if (scanner.sees("?{")) return code(scanner, open, "condition");
  if (scanner.look(/\?<?[=!]|\*(?:[pn]l[ab]|(?:posi|nega)tive_look(?:ahead|behind)):/y))
    return parseGroup(scanner) as Look;
  const condition = plainCondition(scanner);
  if (scanner.next() !== ")") scanner.fail("Switch condition not recognized");
  return condition;
}

function conditional(scanner: Scanner): Node {
  const outer = scanner.modifiers;
  const condition = parseCondition(scanner);
  const yes = parseSequence(scanner);
  let no = sequence([]);
  if (scanner.eat("|")) {
    if (condition.kind === "define") scanner.fail("(?(DEFINE)...) does not allow branches");
    no = parseSequence(scanner);
  }
  if (scanner.eat("|")) scanner.fail("Switch (?(condition)... contains too many branches");
  if (!scanner.eat(")")) scanner.fail("Switch (?(condition)... not terminated");
  scanner.modifiers = outer;
  return { kind: "conditional", condition, yes, no };
}

function alphabeticAssertion(scanner: Scanner, open: number, name: string): (() => Node) | undefined {
  const unterminated = "Unterminated '(*...' argument";
  const lookaround = /^(?:([pn])l([ab])|(posi|nega)tive_look(ahead|behind))$/.exec(name);
  if (lookaround) {
    const marker = ((lookaround[2] ?? lookaround[4])[0] === "b" ? "<" : "") + (name[0] === "n" ? "!" : "=");
    return () => look(scanner, open, marker, unterminated);
  }
  const atomic = (): Node => ({ kind: "atomic", body: body(scanner, open, unterminated) });
  if (name === "atomic") return atomic;
  if (!/^(a?sr|(atomic_)?script_run)$/.test(name)) return undefined;
  scanner.needsUnicode = true;
  return () => ({ kind: "scriptRun", body: name[0] === "a" ? atomic() : body(scanner, open, unterminated) });
}

/** Entered after `(*`. */
function verb(scanner: Scanner, open: number): Node {
  const written = scanner.take(/[^:)]*/y);
  const upper = /[A-Z]/.test(written);
  const assertion = alphabeticAssertion(scanner, open, written);
  if (assertion && scanner.eat(":")) return assertion();
  const argument = scanner.eat(":") ? scanner.take(/[^)]*/y) : undefined;
  if (scanner.atEnd) {
    if (upper || !written) scanner.fail(`Unterminated verb pattern${argument === undefined ? "" : " argument"}`);
    scanner.fail(`Unterminated '(*...' ${argument === undefined ? "construct" : "argument"}`);
  }
  if (assertion) scanner.fail(`'(*${written}' requires a terminating ':'`);
  const name = written === "F" ? "FAIL" : written === "" && argument !== undefined ? "MARK" : written;
  if (name === "MARK" && argument === undefined) scanner.fail("Verb pattern 'MARK' has a mandatory argument");
  scanner.index++;
  if (/^(ACCEPT|COMMIT|FAIL|MARK|PRUNE|SKIP|THEN)$/.test(name))
    return { kind: "verb", name: name as VerbName, argument };
  return scanner.fail(
    upper || !written ? `Unknown verb pattern '${written}'` : `Unknown '(*...)' construct '${written}'`,
  );
}

function modifierGroup(scanner: Scanner, open: number): Node | undefined {
  const outer = scanner.modifiers;
  scanner.modifiers = parseModifiers(scanner, open);
  if (scanner.next() === ")") return undefined;
  const inner = body(scanner, open);
  scanner.modifiers = outer;
  return inner;
}

/** Entered after `(?`. */
function extension(scanner: Scanner, open: number): Node | undefined {
  if (scanner.atEnd) scanner.fail("Sequence (? incomplete");
  if (scanner.look(/[R\d+]|-[1-9]/y)) return numberedRecursion(scanner);
  if (scanner.look(/\??\{/y)) return code(scanner, open, scanner.peek() === "?" ? "pattern" : "result");
  const marker = scanner.take(/<?[=!]|P[<=>]?|[<'>|&([@$?]/y);
  switch (marker) {
    case "":
      return modifierGroup(scanner, open);
    case "=":
    case "!":
    case "<=":
    case "<!":
      return look(scanner, open, marker);
    case "<":
    case "'":
    case "P<":
      return namedCapture(scanner, open, marker);
    case "P=":
      return namedBackreference(scanner, "?P=", ")");
    case "P>":
    case "&":
      return namedRecursion(scanner, marker === "&" || !scanner.atEnd ? "(?&" : "(?P>");
    case ">":
      return { kind: "atomic", body: body(scanner, open) };
    case "|":
      return body(scanner, open, undefined, true);
    case "(":
      return conditional(scanner);
    case "[":
      return setNode(parseExtendedClass(scanner));
    case "@":
    case "$":
      return scanner.fail(`Sequence (?${marker}...) not implemented`);
    default:
      return scanner.fail(`Sequence (?${marker}${scanner.next()}...) not recognized`);
  }
}

/** Entered after the parenthesis. A bare `(?i)` gives no node. */
export function parseGroup(scanner: Scanner): Node | undefined {
  const open = scanner.index - 1;
  if (scanner.eat("?")) return extension(scanner, open);
  if (scanner.eat("*")) return verb(scanner, open);
  scanner.skipIgnored();
  const stray = scanner.take(/[?*]/y);
  if (stray) {
    const form = stray === "*" && scanner.look(/[A-Z]/y) ? "*VERB" : stray;
    scanner.fail(`In '(${form}...)', the '(' and '${stray}' must be adjacent`);
  }
  return scanner.modifiers.noCapture ? body(scanner, open) : capture(scanner, open);
}
