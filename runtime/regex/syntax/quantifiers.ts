import type { Scanner } from "./scanner";
import { type Node, failure, someNode } from "./tree";
import { widthOf } from "../analysis/width";

const LARGEST_COUNT = 65534;
const BRACES = /\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*\}/y;

export const seesBraceQuantifier = (scanner: Scanner): boolean =>
  scanner.peek() === "{" && scanner.look(BRACES) !== null;

function seesQuantifier(scanner: Scanner): boolean {
  const char = scanner.peek();
  return char === "*" || char === "+" || char === "?" || seesBraceQuantifier(scanner);
}

function count(scanner: Scanner): number | undefined {
  scanner.skipBlanks();
  const digits = scanner.take(/\d+/y);
  if (/^0./.test(digits)) scanner.fail("Invalid quantifier in {,}");
  if (Number(digits) > LARGEST_COUNT) scanner.fail(`Quantifier in {,} bigger than ${LARGEST_COUNT}`);
  scanner.skipBlanks();
  return digits ? Number(digits) : undefined;
}

function bounds(scanner: Scanner): [min: number, max: number] {
  const char = scanner.next();
  if (char !== "{") return [char === "+" ? 1 : 0, char === "?" ? 1 : Infinity];
  const min = count(scanner) ?? 0;
  const max = scanner.eat(",") ? (count(scanner) ?? Infinity) : min;
  scanner.index++;
  return [min, max];
}

const hasEffect = (node: Node): boolean => node.kind === "code" || node.kind === "capture" || node.kind === "verb";

function checkEmptyRepeat(scanner: Scanner, body: Node, max: number, start: number): void {
  if (body.kind === "set" || body.kind === "text" || widthOf(body).max > 0) return;
  const written = scanner.source.slice(start, scanner.index);
  if (max > LARGEST_COUNT / 3) {
    if (body.kind === "keep") scanner.fail(`${written} is forbidden - matches null string many times`);
    scanner.warn(`${written} matches null string many times`);
  } else if (max > 1 && !someNode(body, hasEffect)) {
    const message = `Quantifier unexpected on zero-length expression in regex m/${scanner.source}/`;
    scanner.warnings.push({ category: "regexp", message, byDefault: scanner.environment.strict });
  }
}

/** Applies any quantifier that follows `body`, which began at `start`. */
export function quantify(scanner: Scanner, body: Node, start: number): Node {
  scanner.skipIgnored();
  if (!seesQuantifier(scanner)) return body;
  const [min, max] = bounds(scanner);
  scanner.skipIgnored();
  if (min > max) {
    scanner.warn("Quantifier {n,m} with n > m can't match");
    // The body stays, because its groups can still be called.
    return { kind: "sequence", items: [failure(), body] };
  }
  checkEmptyRepeat(scanner, body, max, start);
  const manner = scanner.take(/[?+]/y);
  if (manner === "?" && min === max) scanner.warn("Useless use of greediness modifier '?'");
  scanner.skipIgnored();
  if (seesQuantifier(scanner)) scanner.fail("Nested quantifiers", scanner.index + 1);
  const repeat: Node = { kind: "repeat", body, min, max, lazy: manner === "?" };
  return manner === "+" ? { kind: "atomic", body: repeat } : repeat;
}
