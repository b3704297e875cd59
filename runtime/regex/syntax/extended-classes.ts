// `(?[ ... ])`: set expressions. `!` binds tightest, then `&`, then the rest from left to right.
import { type CharSet, complement, difference, intersection, union } from "../sets/char-set";
import { escapeAsSet, parseClass, posixClass } from "./classes";
import { parseModifiers } from "./modifiers";
import type { Scanner } from "./scanner";

const INCOMPLETE = "Incomplete expression within '(?[ ])'";
const UNTERMINATED = "Syntax error in (?[...])";

/** Entered after `(?[`. */
export function parseExtendedClass(scanner: Scanner): CharSet {
  const { modifiers, strict } = scanner;
  scanner.modifiers = {
    ...modifiers,
    extended: 2,
    rules: modifiers.rules === "d" || modifiers.rules === "l" ? "u" : modifiers.rules,
  };
  scanner.strict = scanner.needsUnicode = true;
  const set = sum(scanner);
  if (scanner.eat(")")) scanner.fail("Unexpected ')'");
  if (!scanner.eat("]")) scanner.fail(UNTERMINATED);
  if (!scanner.eat(")")) scanner.fail("Unexpected ']' with no following ')' in (?[...");
  scanner.modifiers = modifiers;
  scanner.strict = strict;
  return set;
}

function sum(scanner: Scanner): CharSet {
  let left = product(scanner);
  for (;;) {
    const operator = scanner.take(/[-+|^]/y);
    if (!operator) break;
    const right = product(scanner);
    if (operator === "-") left = difference(left, right);
    else left = union(operator === "^" ? [difference(left, right), difference(right, left)] : [left, right]);
  }
  if (scanner.atEnd || scanner.look(/[\])]/y)) return left;
  if (scanner.eat("(")) scanner.fail("Unexpected '(' with no preceding operator");
  operand(scanner);
  return scanner.fail("Operand with no preceding operator");
}

function product(scanner: Scanner): CharSet {
  let left = operand(scanner);
  for (scanner.skipIgnored(); scanner.eat("&"); scanner.skipIgnored()) left = intersection(left, operand(scanner));
  return left;
}

function operand(scanner: Scanner): CharSet {
  scanner.skipIgnored();
  if (scanner.atEnd) scanner.fail(UNTERMINATED);
  if (scanner.peek() === "\\") return escapeAsSet(scanner);
  const posix = posixClass(scanner);
  if (posix) return posix;
  const char = scanner.next();
  if (char === "!") return complement(operand(scanner));
  if (char === "(") return parenthesized(scanner);
  if (char === "]") scanner.fail(INCOMPLETE, scanner.index - 1);
  if (char === ")") scanner.fail("Unexpected ')'");
  if ("-+|^&".includes(char)) scanner.fail(`Unexpected binary operator '${char}' with no preceding operand`);
  const node = char === "[" ? parseClass(scanner, true) : undefined;
  return node?.kind === "set" ? node.set : scanner.fail("Unexpected character");
}

function parenthesized(scanner: Scanner): CharSet {
  if (scanner.look(/\?[\^a-z]/y)) return interpolated(scanner);
  scanner.skipIgnored();
  if (scanner.eat(")")) scanner.fail(INCOMPLETE);
  const set = sum(scanner);
  if (!scanner.eat(")")) scanner.fail("Unmatched (");
  return set;
}

/** A compiled set, as it reads once interpolated: `(?^u:(?[ ... ]))`. */
function interpolated(scanner: Scanner): CharSet {
  const outer = scanner.modifiers;
  scanner.modifiers = parseModifiers(scanner, scanner.index++ - 1);
  scanner.eat(":");
  scanner.skipIgnored();
  let set: CharSet;
  if (scanner.eat("(?[")) set = parseExtendedClass(scanner);
  else if (scanner.look(/\(\?[\^a-z]/y) && scanner.eat("(")) set = interpolated(scanner);
  else return scanner.fail("Expecting interpolated extended charclass");
  scanner.skipIgnored();
  if (!scanner.eat(")")) scanner.fail("Expecting interpolated extended charclass");
  scanner.modifiers = outer;
  return set;
}
