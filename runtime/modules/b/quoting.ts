// Strings as literals of Perl or C.
import { internalBytes } from "../../text/utf8";
import { stringify } from "../../values/convert";
import { charsOf, codeOfChar, Text } from "../../values/text";
import type { Value } from "../../values/value";

const NAMED: Readonly<Record<string, string | undefined>> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\x07": "a",
  "\b": "b",
  "\f": "f",
};

function escape(char: string, wide: boolean): string {
  const code = codeOfChar(char.codePointAt(0)!);
  if (code >= 32 && code < 127) return `\\${char}`;
  if (wide && code > 127) return `\\x{${code.toString(16)}}`;
  return `\\${NAMED[char] ?? code.toString(8).padStart(3, "0")}`;
}

function quoted(value: Value, special: RegExp): string {
  if (value === undefined) return "0";
  const string = stringify(value);
  return `"${charsOf(string).replace(special, (char) => escape(char, string instanceof Text))}"`;
}

export const perlstring = (value: Value): string => quoted(value, /["\\$@]|[^ -~]/gu);

export const cstring = (value: Value): string =>
  quoted(value instanceof Text ? internalBytes(value) : value, /["\\]|\?(?=\?.)|[^ -~]/gu);
