// Everything that names a group: backreferences and recursion.
import { canBeEmpty } from "../analysis/width";
import { type Scanner, isDigit } from "./scanner";
import { type Node, someNode } from "./tree";

const NONEXISTENT = "Reference to nonexistent group";

export function groupName(scanner: Scanner): string {
  const name = scanner.take(/[A-Za-z_]\w*(?![^\0-\x7f]|\w)/y) || scanner.take(unicodeName());
  if (name || scanner.atEnd) return name;
  scanner.next();
  return scanner.fail("Group name must start with a non-digit word character");
}

// Built on demand: V8 would otherwise load these properties while parsing this file.
const unicodeName = (): RegExp => new RegExp("(?=[\\p{Alpha}_])[\\p{XIDS}_]\\p{XIDC}*", "uy");

/** Reads a name. The list returned is filled once the whole pattern is known. */
export function namedGroups(scanner: Scanner, whenKnown?: (groups: number[]) => void): number[] {
  const name = groupName(scanner);
  const at = scanner.index;
  const groups: number[] = [];
  scanner.finalChecks.push(() => {
    groups.push(...(scanner.names.get(name) ?? scanner.fail("Reference to nonexistent named group", at)));
    whenKnown?.(groups);
  });
  return groups;
}

function requireGroup(scanner: Scanner, group: number): void {
  const at = scanner.index;
  scanner.finalChecks.push(() => {
    if (group > scanner.groupCount) scanner.fail(NONEXISTENT, at);
  });
}

function backreference(scanner: Scanner, groups: number[]): Node {
  const node: Node = { kind: "backreference", groups, folding: scanner.folding, neverEmpty: false };
  scanner.finalChecks.push((root) => {
    const mayBeEmpty = (inner: Node): boolean =>
      inner.kind === "verb" || (inner.kind === "capture" && groups.includes(inner.group) && canBeEmpty(inner));
    node.neverEmpty = !someNode(root, mayBeEmpty);
  });
  return node;
}

/** `opener` is how the construct reads in an error. */
export function namedBackreference(scanner: Scanner, opener: string, closer: string): Node {
  if (closer === "}") scanner.skipBlanks();
  const groups = namedGroups(scanner);
  if (closer === "}") scanner.skipBlanks();
  if (!scanner.eat(closer)) scanner.fail(`Sequence ${opener}... not terminated`);
  return backreference(scanner, groups);
}

/** `\1`, entered at the digit. From `\10` up it is an octal escape unless that many groups have opened. */
export function numberedBackreference(scanner: Scanner): Node | undefined {
  const digits = scanner.look(/\d+/y)![0];
  const group = Number(digits);
  if (group > 9 && group > scanner.groupCount && digits[0] < "8") return undefined;
  scanner.index += digits.length;
  requireGroup(scanner, group);
  return backreference(scanner, [group]);
}

/** Entered after `\g`. */
export function gBackreference(scanner: Scanner): Node {
  const start = scanner.index;
  const braced = scanner.eat("{");
  if (braced) scanner.skipBlanks();
  const digits = scanner.take(/-?\d+/y);
  if (!digits) return braced ? namedBackreference(scanner, "\\g{", "}") : scanner.fail("Unterminated \\g... pattern");
  if (braced && !scanner.take(/[ \t]*\}/y)) scanner.fail("Unterminated \\g{...} pattern");
  let group = Number(digits);
  if (group === 0) scanner.fail("Reference to invalid group 0", start);
  if (/^-?0/.test(digits) || Math.abs(group) >= 2 ** 31) scanner.fail(NONEXISTENT, start);
  if (group < 0) group += scanner.groupCount + 1;
  if (group <= 0) scanner.fail("Reference to nonexistent or unclosed group", start);
  requireGroup(scanner, group);
  return backreference(scanner, [group]);
}

export function namedRecursion(scanner: Scanner, opener: string): Node {
  const node: Node = { kind: "recursion", group: 0 };
  namedGroups(scanner, ([first]) => (node.group = first));
  if (!scanner.eat(")")) scanner.fail(`Sequence ${opener}... not terminated`);
  return node;
}

/** `(?R)`, `(?2)`, `(?-1)` or `(?+1)`, entered after the question mark. */
export function numberedRecursion(scanner: Scanner): Node {
  if (scanner.take(/[R0]/y)) {
    if (!scanner.eat(")")) scanner.failWhole("Sequence (?R) not terminated");
    return { kind: "recursion", group: 0 };
  }
  const digits = scanner.take(/[-+]?[1-9]\d*/y);
  if (!digits) scanner.fail("Illegal pattern", scanner.index + 2);
  let group = Number(digits);
  if (Math.abs(group) >= 2 ** 31 - 1) scanner.fail("Invalid reference to group");
  if (!scanner.eat(")")) scanner.fail("Expecting close bracket");
  if (!isDigit(digits[0])) group += scanner.groupCount + (group < 0 ? 1 : 0);
  if (group <= 0) scanner.fail(NONEXISTENT);
  requireGroup(scanner, group);
  return { kind: "recursion", group };
}
