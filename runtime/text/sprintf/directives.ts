// Reads a `sprintf` format into literal text and directives.
import { TemplateReader } from "../templates";

/** An argument's index, or one of these two. */
export const NEXT = -1;
export const NONE = -2;

export class Directive {
  /** The literal text before it. */
  before = "";
  /** `d`, `s` and so on; "" for the end of the format, and `?` if it is not valid. */
  conversion = "";
  /** As written, for the warning about an invalid one. */
  source = "";
  argument = NEXT;
  /** What goes before a number that is not negative. */
  plus = "";
  left = false;
  zeros = false;
  alternate = false;
  width = 0;
  widthArgument = NONE;
  /** Negative if there is none. */
  precision = -1;
  precisionArgument = NONE;
  vector = false;
  separatorArgument = NONE;
  /** `h`, `ll` and the like. */
  size = "";
}

export interface Format {
  readonly directives: readonly Directive[];
  /** Arguments left over earn a warning only if every directive is valid and none names its own. */
  readonly usesAll: boolean;
}

const CONVERSIONS = "csdiuoxXbBDUOeEfFgGaApn%";
const INTEGERS = "diuoxXbBDUO";
const FLOATS = "eEfFgGaA";

class Reader extends TemplateReader {
  reorders = false;

  number(): number {
    return Number(this.take(/[1-9]\d*/y));
  }

  /** What follows `*`; undefined for a number with no `$`. */
  starArgument(): number | undefined {
    const index = this.number();
    if (index === 0) return NEXT;
    this.reorders = true;
    return this.template[this.at++] === "$" ? index - 1 : undefined;
  }

  /** Fills in a directive from what follows its `%`, and says whether that is valid. */
  directive(directive: Directive): boolean {
    directive.width = this.number();
    if (directive.width > 0 && this.skip("$")) {
      directive.argument = directive.width - 1;
      directive.width = 0;
      this.reorders = true;
    }
    if (directive.width === 0 && !this.flagsAndWidth(directive)) return false;
    if (this.skip(".")) {
      const argument = this.skip("*") ? this.starArgument() : NONE;
      if (argument === undefined) return false;
      directive.precisionArgument = argument;
      if (argument === NONE) directive.precision = Number(this.take(/\d+/y));
    }
    directive.size = this.take(/hh?|ll?|[qLVztj]/y);
    const conversion = (directive.conversion = this.take(/./suy));
    if (conversion === "" || !(directive.vector ? INTEGERS : CONVERSIONS).includes(conversion)) return false;
    return !(FLOATS.includes(conversion) && /[hztj]/.test(directive.size));
  }

  private flagsAndWidth(directive: Directive): boolean {
    const flags = this.take(/[ +\-0#]+/y);
    directive.plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    directive.left = flags.includes("-");
    directive.zeros = flags.includes("0");
    directive.alternate = flags.includes("#");
    for (;;) {
      const argument = this.skip("*") ? this.starArgument() : NONE;
      if (argument === undefined) return false;
      if (!this.skip("v")) {
        directive.widthArgument = argument;
        if (argument !== NONE) return true;
        if (this.skip("0")) directive.zeros = true;
        directive.width = this.number();
        return true;
      }
      if (directive.vector) return false;
      directive.vector = true;
      directive.separatorArgument = argument;
    }
  }
}

export function parseFormat(format: string): Format {
  const reader = new Reader(format);
  const directives: Directive[] = [];
  for (;;) {
    const directive = new Directive();
    directives.push(directive);
    directive.before = reader.take(/[^%]+/y);
    if (!reader.skip("%")) break;
    const start = reader.at;
    if (reader.directive(directive)) continue;
    // Only the percent sign is given up on: what follows is read again as text.
    directive.conversion = "?";
    directive.source = format.slice(start, reader.at);
    reader.at = start;
  }
  return { directives, usesAll: !reader.reorders && directives.every(({ conversion }) => conversion !== "?") };
}
