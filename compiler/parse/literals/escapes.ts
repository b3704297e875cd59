// Backslash escapes in strings and transliterations.
import { fromBigInt, IV_MAX } from "../../../runtime/values/numbers";
import { charFromCode, isBytes } from "../../../runtime/values/text";
import type { Parser } from "../parser";
import { isWordPart, toggleControl } from "../source/characters";

export interface Escaped {
  chars: string;
  /** Whether it turns on the UTF-8 flag. */
  wide: boolean;
}

const SIMPLE: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", f: "\f", b: "\b", a: "\x07", e: "\x1b" };
const NOTHING: Escaped = { chars: "", wide: false };

const escaped = (chars: string): Escaped => ({ chars, wide: !isBytes(chars) });

function reject(p: Parser, message: string, within: "string" | "pattern" = "string"): Escaped {
  p.errorWithin("escape", message, within);
  return NOTHING;
}

/** From the backslash on. */
export function readEscape(p: Parser): Escaped {
  const letter = p.characterAt(++p.pos);
  if (letter >= "0" && letter <= "7") {
    const [digits] = p.match(/[0-7]{1,3}/y)!;
    p.pos += digits.length;
    return escaped(String.fromCharCode(parseInt(digits, 8)));
  }
  p.pos += letter.length;
  switch (letter) {
    case "":
      return escaped("\\");
    case "x":
      return p.char() === "{" ? readBracedNumber(p, "x") : readShortHex(p);
    case "o":
      return p.char() === "{" ? readBracedNumber(p, "o") : reject(p, "Missing braces on \\o{}");
    case "c":
      return readControl(p);
    case "N":
      return readNamed(p);
  }
  if (letter in SIMPLE) return escaped(SIMPLE[letter]);
  if (isWordPart(letter.charCodeAt(0)) && letter !== "_")
    p.warn("misc", `Unrecognized escape \\${letter} passed through`);
  return { chars: p.decode(letter), wide: p.isWide(letter) };
}

function readShortHex(p: Parser): Escaped {
  const [digits] = p.match(/[\da-fA-F]{0,2}/y)!;
  p.pos += digits.length;
  if (digits.length < 2 && p.char() !== "") {
    p.warn(
      "digit",
      `Non-hex character '${p.char()}' terminates \\x early.  Resolved as "\\x${digits.padStart(2, "0")}"`,
    );
  }
  return escaped(String.fromCharCode(parseInt(`0${digits}`, 16)));
}

/** What stands between the braces that come next, without the blanks around it. */
function readBraced(p: Parser): string | undefined {
  const end = p.text.indexOf("}", p.pos);
  if (end < 0) return undefined;
  const inside = p.text.slice(p.pos + 1, end);
  p.pos = end + 1;
  return inside.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "");
}

function character(p: Parser, prefix: string, digits: string): string {
  const code = BigInt(`${prefix}0${digits.replaceAll("_", "")}`);
  if (code <= IV_MAX) return charFromCode(fromBigInt(code));
  const [shown, limit] =
    prefix === "0x" ? [`0x${digits}`, "0x7FFFFFFFFFFFFFFF"] : [`0${digits}`, "0777777777777777777777"];
  const message = `Use of code point ${shown} is not allowed; the permissible max is ${limit} (0x7FFFFFFFFFFFFFFF)`;
  return reject(p, message).chars;
}

function readBracedNumber(p: Parser, letter: "x" | "o"): Escaped {
  const inside = readBraced(p);
  if (inside === undefined) return reject(p, `Missing right brace on \\${letter}{}`);
  if (inside === "" && letter === "o") return reject(p, "Empty \\o{}");
  const [digits] = (letter === "x" ? /^(?:_?[\da-fA-F])*/ : /^(?:_?[0-7])*/).exec(inside)!;
  if (digits !== inside) {
    const resolved = `\\${letter}{${digits.padStart(letter === "x" ? 2 : 3, "0")}}`;
    const kind = letter === "x" ? "hex" : "octal";
    p.warn(
      "digit",
      `Non-${kind} character '${inside[digits.length]}' terminates \\${letter} early.  Resolved as "${resolved}"`,
    );
  }
  return escaped(character(p, `0${letter}`, digits));
}

function readControl(p: Parser): Escaped {
  const letter = p.char();
  if (letter === "") return reject(p, "Missing control char name in \\c");
  p.pos++;
  if (letter < " " || letter > "~") return reject(p, 'Character following "\\c" must be printable ASCII');
  if (letter === "{") return reject(p, 'Use ";" instead of "\\c{"');
  const chars = toggleControl(letter.toUpperCase());
  if (chars >= " " && chars <= "~") {
    p.warn(
      "syntax",
      `"\\c${letter}" is more clearly written simply as "${isWordPart(chars.charCodeAt(0)) ? "" : "\\"}${chars}"`,
    );
  }
  return escaped(chars);
}

/** From the brace of `\N{...}` on. */
export function readNamed(p: Parser, within: "string" | "pattern" = "string"): Escaped {
  const fault = (message: string): Escaped => reject(p, message, within);
  if (p.char() !== "{") return fault("Missing braces on \\N{}");
  const name = readBraced(p);
  if (name === undefined)
    return fault(`Missing right brace on \\N{}${within === "pattern" ? " or unescaped left brace after \\N" : ""}`);
  if (name.startsWith("U+")) {
    if (!/^U\+[\da-fA-F](?:_?[\da-fA-F])*$/.test(name)) return fault("Invalid hexadecimal number in \\N{U+...}");
    return { chars: character(p, "0x", name.slice(2)), wide: true };
  }
  const chars = name === "" ? undefined : p.host.characterNamed(p.decode(name));
  return chars === undefined ? fault(`Unknown charname '${p.decode(name)}'`) : { chars, wide: true };
}
