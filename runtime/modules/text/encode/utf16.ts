// UTF-16, UTF-32 and UCS-2. The state is in the Perl object, since a renewed one remembers its byte order.
import { fromUtf16, toUtf16 } from "../../../host/bytes";
import { complaint, faultOf, SUSPECT } from "../../../io/interchange";
import { fromUnits, surrogatesOf } from "../../../text/units";
import { isTrue, toChars, toInteger } from "../../../values/convert";
import type { PerlHash } from "../../../values/hash";
import { codeOfChar } from "../../../values/text";
import type { Check, Codec, Converted } from "./check";

const MARK = 0xfeff;
const REPLACED = 0xfffd;

export class WideUnicode implements Codec {
  private readonly name: string;
  private readonly size: number;
  private readonly pairs: boolean;
  /** As a letter of `pack`, or "" until a byte-order mark settles it. */
  private order: string;

  constructor(private readonly object: PerlHash) {
    this.name = toChars(object.fetch("Name"));
    this.size = toInteger(object.fetch("size"));
    this.pairs = this.size === 2 && !isTrue(object.fetch("ucs2"));
    this.order = toChars(object.fetch("endian"));
  }

  private settleOrder(letter: "n" | "v"): void {
    this.order = this.size === 4 ? letter.toUpperCase() : letter;
    if (isTrue(this.object.fetch("renewed"))) this.object.store("endian", this.order);
  }

  private get littleEndian(): boolean {
    return this.order === "v" || this.order === "V";
  }

  private unitAt(bytes: string, at: number): number {
    const { size, littleEndian } = this;
    let unit = 0;
    for (let i = 0; i < size; i++) unit = unit * 256 + bytes.charCodeAt(at + (littleEndian ? size - 1 - i : i));
    return unit;
  }

  decode(bytes: string, check: Check): Converted {
    const { size, name } = this;
    const units: number[] = [];
    let at = 0;
    if (this.order === "" && bytes.length >= size) {
      this.settleOrder(bytes.startsWith("\xff\xfe\0\0".slice(0, size)) ? "v" : "n");
      if (this.unitAt(bytes, 0) === MARK) at = size;
    }
    const whole = this.pairs && bytes.length % 2 === 0 ? fromUtf16(bytes.slice(at), !this.littleEndian) : undefined;
    if (whole !== undefined && !SUSPECT.test(whole)) return [whole, bytes.length];
    for (; at + size <= bytes.length; at += size) {
      let code = this.unitAt(bytes, at);
      if (faultOf(code) === "surrogate") {
        const low = this.unitAt(bytes, at + size);
        const opens = this.pairs && code < 0xdc00;
        if (opens && Number.isNaN(low) && check.stopsAtPartial) break;
        if (opens && low >= 0xdc00 && low <= 0xdfff) {
          code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
          at += size;
        } else {
          const fault = !this.pairs
            ? "no surrogates allowed"
            : `Malformed ${opens && low >= 0 ? "LO" : "HI"} surrogate`;
          check.report(`${name}:${fault} ${code.toString(16)}`, "surrogate");
          code = REPLACED;
        }
      }
      const fault = faultOf(code);
      if (fault) {
        check.report(
          fault === "nonchar" ? `${name}:Unicode character ${code.toString(16)} is illegal` : complaint(code),
          fault,
        );
        units.push(REPLACED);
      } else if (code > 0xffff) units.push(...surrogatesOf(code));
      else units.push(code);
    }
    if (at < bytes.length && !check.stopsAtPartial) check.report(`${name}:Partial character`);
    return [fromUnits(units), at];
  }

  encode(chars: string, check: Check): Converted {
    const { size, name } = this;
    const bytes: number[] = [];
    const add = (unit: number): void => {
      for (let i = 0; i < size; i++) bytes.push((unit >> (8 * (this.littleEndian ? i : size - 1 - i))) & 0xff);
    };
    if (this.order === "") {
      this.settleOrder("n");
      add(MARK);
    }
    if (this.pairs && !SUSPECT.test(chars))
      return [fromUnits(bytes) + toUtf16(chars, !this.littleEndian), chars.length];
    for (const char of chars) {
      const code = char.codePointAt(0)!;
      const fault = faultOf(codeOfChar(code));
      if (fault) check.report(complaint(codeOfChar(code)), fault);
      if (fault || code <= 0xffff || size === 4) add(fault ? REPLACED : code);
      else if (this.pairs) surrogatesOf(code).forEach(add);
      else {
        check.report(`${name}:code point "\\x{${code.toString(16)}}" too high`, "non_unicode");
        add(REPLACED);
      }
    }
    return [fromUnits(bytes), chars.length];
  }
}
