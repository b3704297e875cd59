// `sprintf`: takes the arguments that each directive asks for.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf, warnOperand } from "../../core/warnings";
import { visibleString } from "../../operators/comparison";
import { toChars, toNumber, toNumeric } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { formatNumber, isNumeral, toIV, toUV } from "../../values/numbers";
import { addressOf, Referent } from "../../values/referent";
import { newScalar, referenceTo } from "../../values/scalar";
import { charsOf, flaggedIf, Text } from "../../values/text";
import type { Numeric, PerlString, Value } from "../../values/value";
import { characterFor, codesOf, seesBytes, sliceOf } from "../characters";
import { compiledOnce } from "../templates";
import { encodeUtf8 } from "../utf8";
import { Directive, type Format, NEXT, NONE, parseFormat } from "./directives";
import { formatInteger, formatReal, padded } from "./numbers";
import { formatQuickly, isQuick } from "./quick";

const compiledFormat = compiledOnce((template) => {
  const { directives, usesAll } = parseFormat(template);
  return { directives, usesAll, quick: directives.every(isQuick) };
});

/** V8 can hold no longer string. */
const WIDEST = 2 ** 29 - 64;
const OVERFLOWING = 2 ** 62;

/** The site's first operand is the format. */
export function sprintf(site: Site, format: Value, args: Value[]): PerlString {
  const template = typeof format === "string" ? format : visibleString(format, site, 0);
  const compiled = compiledFormat(charsOf(template));
  const wide = typeof template !== "string";
  // Perl tries a short cut for this one format, and warns of undef there as well as on the usual path.
  if (template === "%.0f" && args.length === 1 && args[0] === undefined) warnOperand(site, 1);
  const result = compiled.quick && !wide ? formatQuickly(compiled.directives, args) : undefined;
  return result ?? formatFully(site, compiled, args, wide);
}

function formatFully(site: Site, { directives, usesAll }: Format, args: Value[], wide: boolean): PerlString {
  const formatter = new Formatter(site, args, wide);
  const last = directives.length - 1;
  let result = "";
  for (let i = 0; i < last; i++) {
    const field = formatter.field(directives[i]);
    if (result.length + field.length > WIDEST) die(site, "Out of memory");
    result += directives[i].before + field;
  }
  if (usesAll && formatter.next < args.length) warnIf(site, "redundant", `Redundant argument in ${formatter.name}`);
  return flaggedIf(formatter.wide, result + directives[last].before);
}

class Formatter {
  next = 0;
  /** The argument last taken, as an operand of the site. */
  private operand = 0;
  private missing = false;

  constructor(
    private readonly site: Site,
    private readonly args: Value[],
    public wide: boolean,
  ) {}

  get name(): string {
    return this.site.operation ?? "sprintf";
  }

  private take(argument: number): Value {
    const index = argument === NEXT ? this.next++ : argument;
    this.operand = index + 1;
    if (index < this.args.length) return this.args[index];
    if (index >= OVERFLOWING) this.overflow();
    this.missing = true;
    return false;
  }

  private string(value: Value): PerlString {
    if (typeof value === "string") return value;
    const string = visibleString(value, this.site, this.operand);
    if (typeof string !== "string") this.wide = true;
    return string;
  }

  field(written: Directive): string {
    if (written.conversion === "?") return this.invalid(written);
    const separator = written.separatorArgument === NONE ? "." : this.take(written.separatorArgument);
    const isFixed = written.widthArgument === NONE && written.precisionArgument === NONE;
    const directive = isFixed ? written : this.withSizes(written);
    if (directive.width > WIDEST || directive.precision > WIDEST) this.checkSizes(directive);
    const value = directive.conversion === "%" ? "%" : this.take(directive.argument);
    const field = directive.vector ? this.vector(directive, value, separator) : this.convert(directive, value);
    if (this.missing) warnIf(this.site, "missing", `Missing argument in ${this.name}`);
    this.missing = false;
    return field;
  }

  private convert(directive: Directive, value: Value): string {
    const { site, operand } = this;
    switch (directive.conversion) {
      case "s":
      case "%":
        return formatString(directive, this.string(value));
      case "f":
      case "g":
      case "e":
      case "a":
      case "F":
      case "G":
      case "E":
      case "A":
        return formatReal(directive, toNumber(value, site, operand));
      case "c":
        return this.character(directive, toNumeric(value, site, operand));
      case "p":
        return formatInteger(directive, addressOf(value instanceof Referent ? value : referenceTo(newScalar(value))));
      case "n":
        return die(site, `Use of "%n" in printf format not supported`);
      default: {
        const n = toNumeric(value, site, operand);
        return formatInteger(directive, (n === Infinity || n === -Infinity) && isNumeral(value) ? toIV(n) : n);
      }
    }
  }

  private character(directive: Directive, n: Numeric): string {
    if (typeof n === "number" && !Number.isFinite(n)) die(this.site, `Cannot printf ${formatNumber(n)} with 'c'`);
    const code = n >= 0 ? n : toUV(n);
    if (code < (this.wide ? 128 : 256)) return formatString(directive, String.fromCharCode(Number(code)));
    if (seesBytes(this.site)) return formatString(directive, String.fromCharCode(Number(toUV(code) & 0xffn)));
    this.wide = true;
    // Perl measures this one field in bytes.
    const char = characterFor(this.site, code);
    return padded(
      directive,
      "",
      directive.precision === 0 ? "" : char,
      directive.precision === 0 ? 0 : encodeUtf8(char).length,
      directive.zeros,
    );
  }

  private vector(directive: Directive, value: Value, separator: Value): string {
    const codes = isVersion(value) ? this.versionParts(value) : codesOf(visibleString(value, this.site, this.operand));
    const between = codes.length > 0 ? charsOf(this.string(separator)) : "";
    return codes.map((code, i) => formatInteger(directive, code, i === 0 ? directive.plus : "")).join(between);
  }

  private versionParts(version: PerlHash): number[] {
    if (!version.exists("alpha")) return toChars(version, this.site).replace(/^v/, "").split(".").map(Number);
    warnIf(this.site, "printf", "vector argument not supported with alpha versions", true);
    return [];
  }

  /** A copy with the width and precision that the arguments give. */
  private withSizes(written: Directive): Directive {
    const directive = Object.assign(new Directive(), written);
    if (written.widthArgument !== NONE) {
      const width = this.size(written.widthArgument);
      directive.left ||= width < 0;
      directive.width = Math.abs(width);
    }
    if (written.precisionArgument !== NONE) directive.precision = this.size(written.precisionArgument);
    return directive;
  }

  private size(argument: number): number {
    const n = toNumeric(this.take(argument), this.site, this.operand);
    const size = typeof n === "number" && (n | 0) === n ? n : Number(typeof n === "bigint" ? n : toIV(n));
    return Math.abs(size) < OVERFLOWING ? size : this.overflow();
  }

  private checkSizes({ conversion, width, precision }: Directive): void {
    if (Math.max(width, precision) >= OVERFLOWING) this.overflow();
    if (/[aefg]/i.test(conversion)) die(this.site, "Numeric format result too large");
    if (width > WIDEST || !"sc%".includes(conversion)) die(this.site, "Out of memory!\n");
  }

  private overflow(): never {
    die(this.site, `Integer overflow in format string for ${this.name}`);
  }

  private invalid({ source }: Directive): string {
    const bytes = this.wide ? source.replace(/[^\0-\x7f]/u, (char) => encodeUtf8(char)[0]) : source;
    const escaped = bytes.replace(/[^ -~]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
    const shown = source === "" ? "end of string" : `"%${escaped}"`;
    warnIf(this.site, "printf", `Invalid conversion in ${this.name}: ${shown}`);
    return "%";
  }
}

const isVersion = (value: Value): value is PerlHash =>
  value instanceof PerlHash && value.blessed !== undefined && value.exists("version") && value.exists("original");

function formatString(directive: Directive, whole: PerlString): string {
  const { precision } = directive;
  const string = precision >= 0 && precision < whole.length ? sliceOf(whole, 0, precision) : whole;
  const chars = string instanceof Text ? string.chars : string;
  return directive.width === 0 ? chars : padded(directive, "", chars, string.length, directive.zeros);
}
