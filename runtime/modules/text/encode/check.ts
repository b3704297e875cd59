// The CHECK argument of `encode` and `decode`: what to do about a character that cannot be converted.
import { callScalar } from "../../../core/calls";
import { codeOf } from "../../../core/dereference";
import { die } from "../../../core/errors";
import type { Site } from "../../../core/site";
import type { WarningCategory } from "../../../core/warning-categories";
import { warn, warnIf } from "../../../core/warnings";
import { toChars, toInteger } from "../../../values/convert";
import { Referent } from "../../../values/referent";
import { isBytes } from "../../../values/text";
import type { Numeric, Value } from "../../../values/value";

export const Flag = {
  DIE_ON_ERR: 0x1,
  WARN_ON_ERR: 0x2,
  RETURN_ON_ERR: 0x4,
  LEAVE_SRC: 0x8,
  ONLY_PRAGMA_WARNINGS: 0x10,
  PERLQQ: 0x100,
  HTMLCREF: 0x200,
  XMLCREF: 0x400,
  STOP_AT_PARTIAL: 0x800,
} as const;

export const REPLACEMENT = "\ufffd";

/** What has been converted, and the offset at which conversion stopped. */
export type Converted = [string, number];

export interface Codec {
  decode(bytes: string, check: Check): Converted;
  encode(chars: string, check: Check): Converted;
}

export class Check {
  private readonly flags: number;
  private readonly callback: Value;

  constructor(
    readonly site: Site,
    value: Value,
  ) {
    this.callback = value instanceof Referent ? value : undefined;
    this.flags = this.callback ? Flag.PERLQQ | Flag.LEAVE_SRC : toInteger(value);
  }

  private has(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  /** Whether the source is left holding what was not converted. */
  get consumes(): boolean {
    return this.flags !== 0 && !this.has(Flag.LEAVE_SRC);
  }

  get stopsAtPartial(): boolean {
    return this.has(Flag.STOP_AT_PARTIAL);
  }

  report(message: string, category: WarningCategory = "utf8"): void {
    if (this.has(Flag.DIE_ON_ERR)) die(this.site, message);
    if (!this.has(Flag.WARN_ON_ERR)) return;
    if (this.has(Flag.ONLY_PRAGMA_WARNINGS)) warnIf(this.site, category, message);
    else warn(this.site, message);
  }

  /** The bytes to put in place of a character, or undefined to stop. */
  unencodable(encoding: string, code: Numeric, substitute: string): string | undefined {
    const escape = `\\x{${code.toString(16).padStart(4, "0")}}`;
    this.report(`"${escape}" does not map to ${encoding}`);
    if (this.has(Flag.RETURN_ON_ERR)) return undefined;
    if (this.callback) {
      const bytes = this.call([code]);
      return isBytes(bytes) ? bytes : die(this.site, "Wide character");
    }
    if (this.has(Flag.PERLQQ)) return /^utf/i.test(encoding) ? `\\x{${escape.slice(3).toUpperCase()}` : escape;
    if (this.has(Flag.HTMLCREF)) return `&#${code};`;
    return this.has(Flag.XMLCREF) ? `&#x${code.toString(16)};` : substitute;
  }

  /** The characters to put in place of some bytes, or undefined to stop. */
  undecodable(encoding: string, bytes: string): string | undefined {
    const codes = Array.from(bytes, (byte) => byte.charCodeAt(0));
    const digits = codes.map((code) => code.toString(16).toUpperCase().padStart(2, "0"));
    const escape = digits.map((pair) => `\\x${pair}`).join("");
    this.report(`${encoding} "${escape}" does not map to Unicode`);
    if (this.has(Flag.RETURN_ON_ERR)) return undefined;
    if (this.callback) return this.call(codes);
    if (!this.has(Flag.PERLQQ | Flag.HTMLCREF | Flag.XMLCREF)) return REPLACEMENT;
    if (!/^utf/i.test(encoding) || !this.has(Flag.HTMLCREF | Flag.XMLCREF)) return escape;
    return codes.map((code, i) => (this.has(Flag.HTMLCREF) ? `&#${code};` : `&#x${digits[i]};`)).join("");
  }

  private call(codes: Numeric[]): string {
    return toChars(callScalar(codeOf(this.callback, this.site), this.site, codes), this.site);
  }
}
