// Warnings about bracketed classes that are legal but probably not what was meant.
import { MAX_ASCII, MAX_BYTE } from "../sets/char-set";
import { isPosixName, posixNames } from "../sets/named-classes";
import { propertyNamed } from "../unicode/database";
import type { Scanner } from "./scanner";

const NO_BLANKS = "no blanks are allowed in one";
const SEMICOLON = "a semi-colon was found instead of a colon";
const NEAR_POSIX =
  /(\[?)([ \t]*)(?:(\^)([ \t]*))?([:;]?)([ \t]*)\^?((?:[ \t]*[^\s:;[\]\\^]){3,8})([ \t]*)(?:([:;])([ \t]*))?(\]?)/dy;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const char of a) {
    const next = [row[0] + 1];
    for (let i = 0; i < b.length; i++) next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + Number(char !== b[i])));
    row = next;
  }
  return row[b.length];
}

/** Says why what starts here is not the POSIX class that it resembles. Returns where the resemblance ends. */
export function warnOfNearPosix(scanner: Scanner): number | undefined {
  const found = scanner.look(NEAR_POSIX);
  if (!found) return undefined;
  const [, bracket, leading, caret, afterCaret, opener, afterOpener, name, trailing, closer, afterCloser, end] = found;
  const plain = name.toLowerCase().replace(/[ \t]/g, "");
  const tolerance = bracket && opener && closer && end ? 2 : 1;
  if ((!bracket && !end) || !posixNames().some((known) => editDistance(plain, known) <= tolerance)) return undefined;
  const after = (group: number): number => found.indices![group]![1];
  const explain = (reason: string, at: number): void => scanner.warn(`Assuming NOT a POSIX class since ${reason}`, at);
  if (!bracket) explain("it doesn't start with a '['", scanner.index);
  if (leading) explain(NO_BLANKS, after(2));
  if (caret) explain("the '^' must come after the colon", after(3));
  if (afterCaret) explain(NO_BLANKS, after(4));
  if (opener !== ":") explain(opener ? SEMICOLON : "there must be a starting ':'", after(5));
  if (afterOpener) explain(NO_BLANKS, after(6));
  const last = closer ? after(11) : after(8);
  if (trailing || afterCloser || /[ \t]/.test(name)) explain(NO_BLANKS, last);
  if (/[A-Z]/.test(name)) explain("the name must be all lowercase letters", last);
  if (closer !== ":") explain(closer ? SEMICOLON : "there is no terminating ':'", last);
  if (!end) explain("there is no terminating ']'", last);
  return last;
}

/** `[:alpha:]` outside any class, entered after the bracket. */
export function warnOfBarePosix(scanner: Scanner): number | undefined {
  const found = scanner.look(/:\^?(?:(\w{3,}):\]|(\w{4,})(?=\]))|([=.])\w*\3\]/y);
  if (!found || (found[2] && !isPosixName(found[2]))) return undefined;
  const [text, name = "", , mark = ":"] = found;
  const flaw = mark !== ":" ? "implemented" : isPosixName(name) ? "" : "fully valid";
  const end = scanner.index + text.length;
  scanner.warn(
    `POSIX syntax [${mark} ${mark}] belongs inside character classes${flaw && ` (but this one isn't ${flaw})`}`,
    end,
  );
  return end;
}

const NUMERIC_ESCAPE = /\\[xo\dc]/;
const isPrintable = (code: number): boolean => code >= 32 && code < MAX_ASCII;

/** The zero of the ten digits that include this one. */
function zeroOf(code: number): number | undefined {
  if (code <= MAX_BYTE || propertyNamed("gc")!.valueAt(code) !== "Nd") return undefined;
  return code - Number(propertyNamed("nv")!.valueAt(code));
}

function warnOfObscureCharacter(scanner: Scanner, code: number, written: string): void {
  const char = String.fromCodePoint(Math.min(code, MAX_BYTE));
  const mnemonic = "abefnrt"["\x07\b\x1b\f\n\r\t".indexOf(char)];
  const clear = isPrintable(code) ? char.replace(/[-[\\\]^]/, "\\$&") : mnemonic && `\\${mnemonic}`;
  if (clear) scanner.warn(`"${written}" is more clearly written simply as "${clear}"`);
}

/** What `use re 'strict'` and `(?[ ])` say of a range, or of one character. */
export function checkStrictRange(scanner: Scanner, low: number, high: number, written: string): void {
  const numeric = NUMERIC_ESCAPE.test(written);
  if (low <= MAX_BYTE && numeric && written.includes("\\N"))
    scanner.warn("Both or neither range ends should be Unicode");
  else if (low === high) {
    if (numeric) warnOfObscureCharacter(scanner, low, written);
  } else if (isPrintable(low) || isPrintable(high)) {
    if (!numeric && /^(\d\d|[a-z]{2}|[A-Z]{2})$/.test(String.fromCharCode(low, Math.min(high, MAX_BYTE)))) return;
    scanner.warn('Ranges of ASCII printables should be some subset of "0-9", "A-Z", or "a-z"');
  } else if (zeroOf(low) !== zeroOf(high)) scanner.warn("Ranges of digits should be from the same group of 10");
}
