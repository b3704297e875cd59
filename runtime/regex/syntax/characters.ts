// The escapes that mean the same inside and outside a bracketed class. Each is entered just after its letter.
import { type CharSet, complement, single } from "../sets/char-set";
import { WILDCARD } from "../unicode/properties";
import { PatternError, type Scanner } from "./scanner";

const CONTROL_BIT = 64;
const LARGEST_CODE = 2 ** 63;

/** The code point of `\t`, `\x41` and the like, if `letter` starts such an escape. */
export function characterEscape(scanner: Scanner, letter: string): number | undefined {
  const simple = "aefnrt".indexOf(letter);
  if (simple >= 0) return "\x07\x1b\f\n\r\t".charCodeAt(simple);
  if (letter === "c") return controlEscape(scanner);
  if (letter === "x") return scanner.peek() === "{" ? bracedNumber(scanner, letter) : shortHex(scanner);
  if (letter !== "o") return undefined;
  if (scanner.peek() !== "{") scanner.fail("Missing braces on \\o{}");
  return bracedNumber(scanner, letter);
}

function controlEscape(scanner: Scanner): number {
  const char = scanner.next();
  if (!/[ -~]/.test(char)) scanner.fail('Character following "\\c" must be printable ASCII');
  if (char === "{") scanner.fail('Use ";" instead of "\\c{"');
  const code = char.toUpperCase().charCodeAt(0) ^ CONTROL_BIT;
  const plain = String.fromCharCode(code);
  if (/[ -~]/.test(plain)) {
    const clearer = /\w/.test(plain) ? plain : `\\${plain}`;
    scanner.warn(`"\\c${char}" is more clearly written simply as "${clearer}"`, scanner.index, "syntax");
  }
  return code;
}

function warnOfEarlyEnd(
  scanner: Scanner,
  base: string,
  letter: string,
  bad: string,
  resolved: string,
  at: number,
): void {
  const shown = /[ -~]/.test(bad) ? `'${bad}'` : `\\x{${bad.codePointAt(0)!.toString(16)}}`;
  const message = `Non-${base} character ${shown} terminates \\${letter} early.  Resolved as "${resolved}"`;
  scanner.warn(message, at, letter === "0" ? "regexp" : "digit");
}

function shortHex(scanner: Scanner): number {
  if (scanner.strict && scanner.atEnd) scanner.fail("Empty \\x");
  const digits = scanner.take(scanner.strict ? /[\da-f]{0,3}/iy : /[\da-f]{0,2}/iy);
  if (digits.length > 2) scanner.fail("Use \\x{...} for more than two hex characters");
  if (digits.length < 2 && scanner.strict) {
    scanner.next();
    scanner.fail("Non-hex character");
  }
  if (digits.length < 2 && !scanner.atEnd) {
    const bad = scanner.peek();
    warnOfEarlyEnd(scanner, "hex", "x", bad, `\\x${digits.padStart(2, "0")}${bad}`, scanner.index);
  }
  return parseInt(digits || "0", 16);
}

function bracedNumber(scanner: Scanner, letter: "x" | "o"): number {
  const hex = letter === "x";
  const base = hex ? "hex" : "octal";
  const close = scanner.source.indexOf("}", scanner.index++);
  scanner.skipBlanks();
  const digits = scanner.take(hex ? /(?:_?[\da-f])*/iy : /(?:_?[0-7])*/y).replaceAll("_", "");
  if (close < 0) scanner.fail(`Missing right brace on \\${letter}{}`);
  if (!scanner.look(/[ \t]*\}/y)) {
    const bad = scanner.next();
    if (scanner.strict) scanner.fail(`Non-${base} character`);
    warnOfEarlyEnd(scanner, base, letter, bad, `\\${letter}{${digits.padStart(hex ? 2 : 3, "0")}}`, close + 1);
  } else if (digits === "" && (!hex || scanner.strict)) scanner.fail(`Empty \\${letter}{}`, close + 1);
  scanner.index = close + 1;
  return checkedCode(scanner, digits || "0", hex);
}

function checkedCode(scanner: Scanner, digits: string, hex: boolean): number {
  if (BigInt((hex ? "0x" : "0o") + digits) >= LARGEST_CODE) {
    const limit = hex ? "0x7FFFFFFFFFFFFFFF" : "0777777777777777777777 (0x7FFFFFFFFFFFFFFF)";
    scanner.fail(`Use of code point ${hex ? "0x" : "0"}${digits} is not allowed; the permissible max is ${limit}`);
  }
  return scanner.noteCharacter(parseInt(digits, hex ? 16 : 8));
}

/** Entered at the first digit. */
export function octalEscape(scanner: Scanner, exact: boolean): number {
  const digits = scanner.take(exact ? /[0-7]{1,4}/y : /[0-7]{1,3}/y);
  if (exact && digits.length !== 3) {
    scanner.next();
    scanner.fail("Need exactly 3 octal digits");
  }
  const bad = scanner.peek();
  if (digits.length < 3 && (bad === "8" || bad === "9")) {
    warnOfEarlyEnd(scanner, "octal", "0", bad, `\\${digits.padStart(3, "0")}${bad}`, scanner.index + 1);
  }
  return scanner.noteCharacter(parseInt(digits, 8));
}

/** `\N{U+41.301}`, `\N{name}` or the empty `\N{_}`, entered at the brace. */
export function namedCharacters(scanner: Scanner): number[] {
  const close = scanner.source.indexOf("}", scanner.index++);
  if (close < 0) scanner.fail("Missing right brace on \\N{}");
  scanner.needsUnicode = true;
  scanner.skipBlanks();
  const codes: number[] = [];
  if (scanner.eat("U+")) {
    do {
      const digits = scanner.take(/[\da-f](?:_?[\da-f])*/iy);
      if (digits === "" || !scanner.look(/\.|[ \t]*\}/y)) {
        scanner.next();
        scanner.fail("Invalid hexadecimal number in \\N{U+...}");
      }
      codes.push(checkedCode(scanner, digits.replaceAll("_", ""), true));
    } while (scanner.eat("."));
  } else if (!scanner.sees("_}")) {
    const name = scanner.source.slice(scanner.index, close).trimEnd();
    codes.push(...(scanner.environment.characterName(name) ?? scanner.fail(`Unknown charname '${name}'`, close)));
  }
  scanner.index = close + 1;
  return codes;
}

/** `\p{name=...}` names one character, and `\p{nv=/.../}` picks values with a pattern. */
function lookUpProperty(scanner: Scanner, name: string): CharSet | undefined {
  const { environment } = scanner;
  if (WILDCARD.test(name)) {
    const message = "The Unicode property wildcards feature is experimental";
    scanner.warnings.push({ category: "experimental::uniprop_wildcards", message, byDefault: true });
  } else if (/[=:]\s*\\?[!-*,./;-@[-^`|~]/.test(name)) scanner.fail("Unicode property wildcard not terminated");
  const character = /^na(?:me)?\s*[=:]\s*(\w.*)/i.exec(name);
  const codes = character && environment.characterName(character[1].toUpperCase().replaceAll("_", " "));
  try {
    return codes?.length === 1 ? single(codes[0]) : environment.property(name, scanner.modifiers.caseless);
  } catch (thrown) {
    if (thrown instanceof PatternError) scanner.fail(thrown.message);
    throw thrown;
  }
}

export function propertyEscape(scanner: Scanner, letter: string): CharSet {
  if (scanner.atEnd) scanner.fail(`Empty \\${letter}`);
  let name = scanner.next();
  let negated = letter === "P";
  if (name === "{") {
    const close = scanner.source.indexOf("}", scanner.index);
    if (close < 0) scanner.fail(`Missing right brace on \\${letter}{}`);
    scanner.take(/\s*/y);
    if (scanner.eat("^")) negated = !negated;
    name = scanner.source.slice(scanner.index, close).trim();
    if (name === "") scanner.fail(`Empty \\${letter}{}`, close);
    scanner.index = close + 1;
  } else if (!/[a-z]/i.test(name)) {
    scanner.fail(`Character following \\${letter} must be '{' or a single-character Unicode property name`);
  }
  scanner.needsUnicode = true;
  const set = lookUpProperty(scanner, name);
  if (set) return negated ? complement(set) : set;
  if (/^[\w:]*::\w*$/.test(name)) scanner.fail(`Illegal user-defined property name "${name}"`);
  return scanner.fail(`Can't find Unicode property definition "${name}"`);
}
