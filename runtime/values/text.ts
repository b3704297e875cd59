// Strings with the UTF-8 flag, and the scalars that are a string and a number at once.
import type { Numeric, PerlString } from "./value";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;
const BEYOND_LATIN1 = /[^\0-\xff]/;
const BEYOND_ASCII = /[^\0-\x7f]/;

/** A string of characters, held as UTF-16. */
export class Text {
  private pairs: boolean | undefined;
  private beyondLatin1: boolean | undefined = undefined;
  /** The last position converted, so that a scan through astral text stays linear. */
  private cursorIndex = 0;
  private cursorOffset = 0;
  private size = -1;

  /** Pass `astral` when it is known, to spare a scan that would also flatten a rope. */
  constructor(
    readonly chars: string,
    astral?: boolean,
  ) {
    this.pairs = astral;
  }

  /** One whose length in characters is known. */
  static ofLength(chars: string, length: number): Text {
    const text = new Text(chars, length !== chars.length);
    text.size = length;
    return text;
  }

  /** One that is known to have no character above 0xFF. */
  static narrow(chars: string): Text {
    const text = new Text(chars, false);
    text.beyondLatin1 = false;
    return text;
  }

  /** Whether some character takes two units, so that offsets and positions differ. */
  get astral(): boolean {
    return (this.pairs ??= SURROGATE_PAIR.test(this.chars));
  }

  /** Whether some character is above 0xFF. */
  get wide(): boolean {
    return (this.beyondLatin1 ??= BEYOND_LATIN1.test(this.chars));
  }

  /** `astral` if it is already known. */
  get knownAstral(): boolean | undefined {
    return this.pairs;
  }

  /** Whether `length` needs no scan. */
  get isMeasured(): boolean {
    return this.pairs === false || this.size >= 0;
  }

  /** In characters. */
  get length(): number {
    if (!this.astral) return this.chars.length;
    if (this.size < 0) this.size = this.indexAt(this.chars.length);
    return this.size;
  }

  /** The offset in `chars` of the character at `index`. */
  offsetOf(index: number): number {
    if (!this.astral) return index;
    if (index < this.cursorIndex / 2) this.rewind();
    else if (this.size >= 0 && index > (this.cursorIndex + this.size) / 2) {
      this.cursorIndex = this.size;
      this.cursorOffset = this.chars.length;
    }
    while (this.cursorIndex < index && this.cursorOffset < this.chars.length) this.forward();
    while (this.cursorIndex > index && this.cursorOffset > 0) this.back();
    return this.cursorOffset;
  }

  /** The position in characters of an offset in `chars`. */
  indexAt(offset: number): number {
    if (!this.astral) return offset;
    if (offset < this.cursorOffset / 2) this.rewind();
    while (this.cursorOffset < offset && this.cursorOffset < this.chars.length) this.forward();
    while (this.cursorOffset > offset && this.cursorOffset > 0) this.back();
    return this.cursorIndex;
  }

  private rewind(): void {
    this.cursorIndex = this.cursorOffset = 0;
  }

  private forward(): void {
    this.cursorOffset += this.chars.codePointAt(this.cursorOffset)! > 0xffff ? 2 : 1;
    this.cursorIndex++;
  }

  private back(): void {
    this.cursorOffset -= (this.chars.codePointAt(this.cursorOffset - 2) ?? 0) > 0xffff ? 2 : 1;
    this.cursorIndex--;
  }
}

/** A scalar with separate string and numeric values, such as `$!`. */
export class Dual {
  constructor(
    readonly number: Numeric,
    readonly string: PerlString,
  ) {}
}

/** `v1.2.3`, which remembers how it was written. */
export class VersionString extends Dual {
  constructor(
    string: PerlString,
    readonly literal: string,
  ) {
    super(parseFloat(charsOf(string)) || 0, string);
  }
}

export const charsOf = (string: PerlString): string => (typeof string === "string" ? string : string.chars);

export const isBytes = (chars: string): boolean => !BEYOND_LATIN1.test(chars);

/** Up to here a loop is quicker than the call of a RegExp. */
const SHORT = 10;

export function isAscii(chars: string): boolean {
  if (chars.length > SHORT) return !BEYOND_ASCII.test(chars);
  for (let i = 0; i < chars.length; i++) if (chars.charCodeAt(i) > 0x7f) return false;
  return true;
}

/** A Perl string for JavaScript characters, flagged only if it must be. */
export const fromChars = (chars: string): PerlString => (isBytes(chars) ? chars : new Text(chars));

export const flaggedIf = (wide: boolean, chars: string): PerlString => (wide ? new Text(chars) : chars);

// Perl allows code points past Unicode, which UTF-16 cannot hold. Each borrows one from a private-use block.
const LAST_UNICODE = 0x10ffff;
const FIRST_STAND_IN = 0x10c000;
const STAND_INS = 0x3000;
const beyondUnicode: Numeric[] = [];

export function charFromCode(code: Numeric): string {
  return code <= LAST_UNICODE ? String.fromCodePoint(Number(code)) : standInFor(code);
}

/** A byte of malformed UTF-8 borrows one too, under its negative, so that it can be written out as it came in. */
export const charForByte = (byte: number): string => standInFor(-byte);

export function byteOfChar(codePoint: number): number | undefined {
  const code = codePoint < FIRST_STAND_IN ? undefined : beyondUnicode[codePoint - FIRST_STAND_IN];
  return code !== undefined && code < 0 ? -Number(code) : undefined;
}

function standInFor(code: Numeric): string {
  let place = beyondUnicode.indexOf(code);
  if (place < 0) place = beyondUnicode.length < STAND_INS ? beyondUnicode.push(code) - 1 : STAND_INS - 1;
  return String.fromCodePoint(FIRST_STAND_IN + place);
}

/** Perl's code point for one that JavaScript reports. */
export function codeOfChar(codePoint: number): Numeric {
  const code = codePoint < FIRST_STAND_IN ? codePoint : (beyondUnicode[codePoint - FIRST_STAND_IN] ?? codePoint);
  return code < 0 ? 0xfffd : code;
}

/** Whether the text may hold such a borrowed character. */
export const hasStandIns = (text: Text): boolean => beyondUnicode.length > 0 && text.astral;
