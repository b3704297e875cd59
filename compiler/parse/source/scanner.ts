// The place in the source, and the smallest steps from it: white space, comments, POD and words.
import { Hint } from "../../../runtime/core/hints";
import { decodeUtf8, decodeUtf8Loosely, sequenceLength } from "../../../runtime/text/utf8";
import { isAscii } from "../../../runtime/values/text";
import type { ParseHost, ParseInput } from "../host";
import { SourceBuffer } from "./buffer";
import { FIRST_NON_ASCII, isLetter, isSpace, isWordPart, isWordStart } from "./characters";

const MAX_NAME_LENGTH = 251;
const NEWLINE = 10;
const HASH = 35;
const EQUALS = 61;
const POD_COMMAND = /=(?:pod|head\d|over|item|back|begin|end|for|cut|encoding)\b/y;
const AFTER_VARIABLE = /^[^#\n]*[$@%]\w+(?:\[[^\]\n]*\]|\))?\s*$(?![^])/m;
const LINE_DIRECTIVE = /#[ \t]*line[ \t]+(0|[1-9]\d*)(?:[ \t]+(?:"([^"\n]*)"|(\S+)))?[ \t\r\f]*(?=\n|$)/y;

/** A stretch of source that is parsed apart from what surrounds it. */
export interface Excerpt {
  text: string;
  at: number;
  line: number;
}

export abstract class Scanner {
  buffer: SourceBuffer;
  /** `buffer.text`, at hand. */
  text: string;
  pos = 0;

  constructor(
    readonly input: ParseInput,
    readonly host: ParseHost,
  ) {
    this.text = input.text;
    this.buffer = new SourceBuffer(input.text, 0, input.firstLine ?? 1, undefined);
  }

  abstract fail(code: string, message: string, line?: number): never;
  abstract failMalformed(bytes: string): never;

  /** The current offset in the unit. */
  get at(): number {
    return this.buffer.offset + this.pos;
  }

  get line(): number {
    return this.buffer.lineAt(this.pos);
  }

  /** Whether text beyond ASCII means Unicode characters. */
  get isUnicode(): boolean {
    return this.input.wide || (this.host.hints.bits & Hint.utf8) !== 0;
  }

  char(ahead = 0): string {
    return this.text.charAt(this.pos + ahead);
  }

  code(ahead = 0): number {
    return this.text.charCodeAt(this.pos + ahead);
  }

  startsWith(token: string): boolean {
    return this.text.startsWith(token, this.pos);
  }

  /** What a sticky pattern matches at `from`. */
  match(pattern: RegExp, from = this.pos): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  /** Skips to the next token and returns its first character, which is empty at the end. */
  peek(): string {
    this.pos = this.spaceEnd(this.pos);
    return this.text.charAt(this.pos);
  }

  accept(token: string): boolean {
    this.peek();
    if (!this.startsWith(token)) return false;
    this.pos += token.length;
    return true;
  }

  acceptWord(word: string): boolean {
    this.peek();
    if (!this.startsWith(word) || this.wordEnd(this.pos) !== this.pos + word.length) return false;
    this.pos += word.length;
    return true;
  }

  /** Where the first token at or after `from` starts. */
  spaceEnd(from: number): number {
    const text = this.text;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) at = this.buffer.afterNewline(at);
      else if (isSpace(code) || code === 0) at++;
      else if (code === HASH) at = this.commentEnd(at);
      else if (code === EQUALS && this.startsPod(at)) at = this.podEnd(at);
      else break;
    }
    return at;
  }

  private startsLine(at: number): boolean {
    return at === 0 ? !this.buffer.outer : this.text.charCodeAt(at - 1) === NEWLINE;
  }

  private startsPod(at: number): boolean {
    if (!this.startsLine(at) || !isLetter(this.text.charCodeAt(at + 1))) return false;
    // After a variable, as in "$x\n=shift", it is an assignment.
    return this.match(POD_COMMAND, at) !== null || !AFTER_VARIABLE.test(this.text.slice(Math.max(0, at - 80), at));
  }

  private podEnd(start: number): number {
    let cut = this.text.indexOf("\n=cut", start);
    while (cut >= 0 && isLetter(this.text.charCodeAt(cut + "\n=cut".length)))
      cut = this.text.indexOf("\n=cut", cut + 1);
    return cut < 0 ? this.text.length : this.buffer.endOfLine(cut + 1);
  }

  private commentEnd(start: number): number {
    const end = this.buffer.endOfLine(start);
    const directive = this.startsLine(start) && this.match(LINE_DIRECTIVE, start);
    if (directive && end < this.text.length) {
      this.buffer.startLine(end + 1, Number(directive[1]));
      const file = directive[2] || directive[3];
      if (file && file !== this.host.hints.file) this.host.setFile(file);
    }
    return end;
  }

  /** The units that make up the character at `at`. */
  characterAt(at: number): string {
    const code = this.text.charCodeAt(at);
    if (!(code >= FIRST_NON_ASCII) || !this.isUnicode) return this.text.charAt(at);
    if (this.input.wide) return String.fromCodePoint(this.text.codePointAt(at) ?? code);
    return this.text.slice(at, at + sequenceLength(code));
  }

  /** The length of the character at `at` if it is in `characterClass`, and otherwise 0. */
  private unicodeLength(at: number, characterClass: RegExp): number {
    if (!this.isUnicode) return 0;
    const units = this.characterAt(at);
    return characterClass.test(this.decode(units)) ? units.length : 0;
  }

  startsWord(at = this.pos): boolean {
    const code = this.text.charCodeAt(at);
    return isWordStart(code) || (code >= FIRST_NON_ASCII && this.unicodeLength(at, /\p{XID_Start}/u) > 0);
  }

  wordEnd(from: number): number {
    const text = this.text;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const length = isWordPart(code)
        ? 1
        : code >= FIRST_NON_ASCII
          ? this.unicodeLength(at, /(?=[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}])\p{XID_Continue}/u)
          : 0;
      if (length === 0) break;
      at += length;
    }
    return at;
  }

  /** Like `wordEnd`, but takes in `::` and the old separator `'`. */
  nameEnd(from: number): number {
    for (let at = this.wordEnd(from); ; at = this.wordEnd(at)) {
      const next = this.text.charAt(at);
      if (next === ":" && this.text[at + 1] === ":" && this.text[at + 2] !== "$") at += 2;
      else if (next === "'" && this.startsWord(at + 1)) at++;
      else return at;
    }
  }

  /** The name from here to `end`, in characters and with `::` for `'`. */
  nameUpTo(end: number): string {
    const name = this.decode(this.text.slice(this.pos, end));
    return name.includes("'") ? name.replaceAll("'", "::") : name;
  }

  takeUpTo(end: number): string {
    if (end - this.pos > MAX_NAME_LENGTH) this.fail("name-length", "Identifier too long");
    const name = this.nameUpTo(end);
    this.pos = end;
    return name;
  }

  /** The next word without any package, not consumed; empty if the next token is no word. */
  peekWord(): string {
    this.peek();
    return this.startsWord() ? this.text.slice(this.pos, this.wordEnd(this.pos)) : "";
  }

  /** Consumes a name that may have a package; empty if there is none. */
  readName(): string {
    this.peek();
    return this.startsWord() || this.startsWith("::") || (this.char() === "'" && this.startsWord(this.pos + 1))
      ? this.takeUpTo(this.nameEnd(this.pos))
      : "";
  }

  isFatComma(from: number): boolean {
    return this.text.startsWith("=>", this.spaceEnd(from));
  }

  /** Source text as the characters it stands for. */
  decode(raw: string): string {
    if (this.input.wide || !(this.host.hints.bits & Hint.utf8) || isAscii(raw)) return raw;
    return decodeUtf8(raw) ?? this.failMalformed(raw);
  }

  /** The same for a message, which must not fail on the text that it quotes. */
  quote(raw: string): string {
    return this.input.wide || !this.isUnicode ? raw : decodeUtf8Loosely(raw);
  }

  /** perl reads the lines of a file as if they ended in a plain newline. */
  withPlainNewlines(raw: string): string {
    return this.input.origin !== "eval" && raw.includes("\r") ? raw.replaceAll("\r\n", "\n") : raw;
  }

  /** Whether a literal with this source text carries the UTF-8 flag. */
  isWide(raw: string): boolean {
    return this.isUnicode && !isAscii(raw);
  }

  /** Runs `read` over `excerpt`, then carries on from where the scanner was. */
  within<Result>(excerpt: Excerpt, read: () => Result): Result {
    const outer = this.buffer;
    outer.resumeAt = this.pos;
    this.buffer = new SourceBuffer(excerpt.text, excerpt.at, excerpt.line, outer);
    this.text = excerpt.text;
    this.pos = 0;
    const result = read();
    this.buffer = outer;
    this.text = outer.text;
    this.pos = outer.resumeAt;
    return result;
  }

  /** Replaces all from `from` on, as a source filter or `__END__` does. */
  replaceRest(from: number, rest: string): void {
    const line = this.line;
    this.text = this.buffer.text = this.text.slice(0, from) + rest;
    this.buffer.startLine(this.text.lastIndexOf("\n", this.pos - 1) + 1, line);
  }
}
