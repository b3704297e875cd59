// A number as one `sprintf` directive lays it out.
import { formatNumber, toIV, toUV } from "../../values/numbers";
import type { Numeric } from "../../values/value";
import type { Directive } from "./directives";
import { formatFloat } from "./floats";

/** Fills the field, of which `sign` and `body` take `size` places. */
export function padded(directive: Directive, sign: string, body: string, size: number, zeros: boolean): string {
  const gap = directive.width - size;
  if (gap <= 0) return sign + body;
  if (directive.left) return sign + body + filler(SPACES, gap);
  return zeros ? sign + filler(ZEROS, gap) + body : filler(SPACES, gap) + sign + body;
}

const SPACES = "                                ";
const ZEROS = "00000000000000000000000000000000";

const filler = (run: string, size: number): string => (size <= run.length ? run.slice(0, size) : run[0].repeat(size));

function baseOf(conversion: string): number {
  switch (conversion) {
    case "x":
    case "X":
    case "p":
      return 16;
    case "o":
    case "O":
      return 8;
    case "b":
    case "B":
      return 2;
    default:
      return 10;
  }
}

/** As C would cast it to the directive's type. */
function cast({ conversion, size, vector }: Directive, n: Numeric, signed: boolean): Numeric {
  const short = size !== "" && size[0] === "h" && !vector && !"DUO".includes(conversion);
  if (!short && typeof n === "number" && n < 1e15 && n > (signed ? -1e15 : -1)) return Math.trunc(n);
  const bits = !short ? 64 : size === "h" ? 16 : 8;
  return signed ? BigInt.asIntN(bits, toIV(n)) : BigInt.asUintN(bits, toUV(n));
}

export function formatInteger(directive: Directive, value: Numeric, plus = directive.plus): string {
  if (typeof value === "number" && !Number.isFinite(value)) return formatNotFinite(directive, value);
  const { conversion, precision } = directive;
  const signed = conversion === "d" || conversion === "i" || conversion === "D";
  const n = cast(directive, value, signed);
  const base = signed ? 10 : baseOf(conversion);
  let sign = n < 0 ? "-" : signed ? plus : "";
  let digits = base === 10 ? `${n < 0 ? -n : n}` : n.toString(base);
  if (conversion === "X") digits = digits.toUpperCase();
  if (directive.alternate && digits !== "0" && base !== 10) {
    if (base === 8) digits = `0${digits}`;
    else sign = conversion === "p" ? "0x" : `0${conversion}`;
  }
  if (precision > 0) digits = digits.padStart(precision, "0");
  else if (precision === 0 && digits === "0" && !(base === 8 && directive.alternate)) digits = "";
  return padded(directive, sign, digits, sign.length + digits.length, directive.zeros && precision < 0);
}

export function formatReal(directive: Directive, n: number): string {
  if (!Number.isFinite(n)) return formatNotFinite(directive, n);
  const { conversion } = directive;
  let sign = n < 0 || Object.is(n, -0) ? "-" : directive.plus;
  if (conversion === "a" || conversion === "A") sign += conversion === "a" ? "0x" : "0X";
  const digits = formatFloat(Math.abs(n), conversion, directive.precision, directive.alternate);
  return padded(directive, sign, digits, sign.length + digits.length, directive.zeros);
}

function formatNotFinite(directive: Directive, n: number): string {
  const name = (n > 0 && directive.plus ? "+" : "") + formatNumber(n);
  return padded(directive, "", name, name.length, directive.zeros);
}
