// Writing strings, numbers, keys and patterns as Perl source. Perl has two dumpers, in C and in Perl, which differ here.
import { LARGE } from "../../operators/operands";
import { stringify } from "../../values/convert";
import { charsOf, codeOfChar, Dual, isAscii, isBytes, Text } from "../../values/text";
import type { PerlString, Value } from "../../values/value";

export interface Quoting {
  /** The names of globs that need no quotes. */
  readonly plainGlob: RegExp;
  scalar(value: Value): string;
  string(string: PerlString): string;
  key(key: PerlString): string;
  pattern(pattern: PerlString): string;
}

const SAFE_NUMBER = /^(?:0|-?[1-9]\d{0,8})$/;
const IDENTIFIER = /^[A-Za-z_]\w*$/;
const ESCAPES: Record<string, string> = {
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\f": "f",
  "\r": "r",
  "\x1b": "e",
};
const HIGH_BYTES: Record<string, RegExp> = { iso8859: /[\x80-\xa0]/g, utf8: /(?!)/g, "8bit": /(?!)/g };

export const singleQuoted = (chars: string): string =>
  chars.includes("'") || chars.includes("\\") ? `'${chars.replace(/['\\]/g, "\\$&")}'` : `'${chars}'`;

const octal = (char: string, width: number): string => `\\${char.charCodeAt(0).toString(8).padStart(width, "0")}`;

const escapeWide = (chars: string): string =>
  chars.replace(/[^\0-\x7f]/gu, (char) => `\\x{${codeOfChar(char.codePointAt(0)!).toString(16)}}`);

const escapeSpecial = (chars: string): string => chars.replace(/["\\$@]/g, "\\$&");

/** `high` names the bytes above 0x7F that may stay as they are. */
export function doubleQuoted(string: PerlString, high = ""): string {
  const chars = escapeSpecial(charsOf(string));
  const escaped = (string instanceof Text ? escapeWide(chars) : chars)
    .replace(/[^ -~\x80-\xff](?=(\d)?)/g, (char, digit?: string) =>
      char in ESCAPES ? `\\${ESCAPES[char]}` : octal(char, digit ? 3 : 1),
    )
    .replace(Object.hasOwn(HIGH_BYTES, high) ? HIGH_BYTES[high] : /[\x80-\xff]/g, (char) => octal(char, 3));
  return `"${escaped}"`;
}

/** A `/` would end the pattern, and a `$` that is no anchor would interpolate. */
const escapePattern = (chars: string): string =>
  chars.replace(/\\.|\$(?![)|]|$)|\//gs, (found) => (found === "/" ? "\\/" : found === "$" ? "${\\q($)}" : found));

function integerText(value: Value): string | undefined {
  if (typeof value === "bigint" || (Number.isInteger(value) && Math.abs(value as number) < LARGE))
    return `${value as number}`;
  if (value === true) return "1";
  return value instanceof Dual && integerText(value.number) === value.string ? value.string : undefined;
}

/** The C dumper goes by how a scalar is held, so the string "1" keeps its quotes. */
export class NativeQuoting implements Quoting {
  readonly plainGlob = /^(?:::)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/;

  constructor(
    private readonly useqq: boolean,
    private readonly quoteKeys: boolean,
  ) {}

  scalar(value: Value): string {
    const integer = typeof value === "string" ? undefined : integerText(value);
    if (integer !== undefined) return integer.length > 10 ? `'${integer}'` : integer;
    const string = stringify(value);
    return this.useqq && SAFE_NUMBER.test(charsOf(string)) ? charsOf(string) : this.string(string);
  }

  string(string: PerlString): string {
    if (this.useqq) return doubleQuoted(string);
    if (typeof string === "string" || isAscii(string.chars)) return singleQuoted(charsOf(string));
    return `"${escapeWide(escapeSpecial(string.chars))}"`;
  }

  key(key: PerlString): string {
    const chars = charsOf(key);
    return !this.quoteKeys && (IDENTIFIER.test(chars) || SAFE_NUMBER.test(chars)) ? chars : this.string(key);
  }

  pattern(pattern: PerlString): string {
    const chars = escapePattern(charsOf(pattern));
    return pattern instanceof Text ? escapeWide(chars) : chars;
  }
}

/** The one that `Useperl` selects goes by how a scalar reads. */
export class PerlQuoting implements Quoting {
  readonly plainGlob = /^(?:[A-Za-z_]\w*)?::(?:\w+::)*\w*$/;

  constructor(
    private readonly useqq: string | undefined,
    private readonly quoteKeys: boolean,
  ) {}

  scalar(value: Value): string {
    const string = stringify(value);
    return SAFE_NUMBER.test(charsOf(string)) ? charsOf(string) : this.string(string);
  }

  string(string: PerlString): string {
    const chars = charsOf(string);
    return this.useqq !== undefined || !isBytes(chars) ? doubleQuoted(string, this.useqq) : singleQuoted(chars);
  }

  key(key: PerlString): string {
    if (this.quoteKeys) return this.string(key);
    return IDENTIFIER.test(charsOf(key)) ? charsOf(key) : this.scalar(key);
  }

  pattern(pattern: PerlString): string {
    return escapePattern(charsOf(pattern));
  }
}
