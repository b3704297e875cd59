// C's conversions of a finite float that is not negative.
import { exponential, exponentSuffix, fixed, formatGeneral } from "../../values/numbers";

/** `precision` is negative if none was given. `%a` comes without its `0x`. */
export function formatFloat(size: number, conversion: string, precision: number, alternate: boolean): string {
  const places = precision < 0 ? 6 : precision;
  const point = alternate && places === 0 ? "." : "";
  switch (conversion) {
    case "f":
    case "F":
      return fixed(size, places) + point;
    case "e": {
      const [digits, exponent] = exponential(size, places).split("e");
      return digits + point + exponentSuffix(Number(exponent));
    }
    case "g":
      return formatGeneral(size, places || 1, alternate);
    case "a":
      return hexadecimal(size, precision, alternate);
    default:
      return formatFloat(size, conversion.toLowerCase(), precision, alternate).toUpperCase();
  }
}

/** The 53 bits of a positive float, with the top one set even for a subnormal, and the power of two of that bit. */
export function splitFloat(size: number): [bigint, number] {
  const bits = new BigUint64Array(Float64Array.of(size).buffer)[0];
  const fraction = BigInt.asUintN(52, bits);
  const exponent = Number(bits >> 52n);
  if (exponent > 0) return [fraction | (1n << 52n), exponent - 1023];
  const shift = 53 - fraction.toString(2).length;
  return [fraction << BigInt(shift), -1022 - shift];
}

const FRACTION_DIGITS = 13;

function hexadecimal(size: number, precision: number, alternate: boolean): string {
  const [mantissa, exponent] = size === 0 ? [0n, 0] : splitFloat(size);
  let digits = mantissa.toString(16).padStart(FRACTION_DIGITS + 1, "0");
  if (precision < 0) digits = digits.replace(/\B0+$/, "");
  else if (precision >= FRACTION_DIGITS) digits = digits.padEnd(precision + 1, "0");
  else {
    // Perl looks only at the first digit that it drops.
    const dropped = parseInt(digits[precision + 1], 16);
    const kept = mantissa >> BigInt(4 * (FRACTION_DIGITS - precision));
    const roundsUp = dropped > 8 || (dropped === 8 && kept % 2n === 1n);
    digits = (roundsUp ? kept + 1n : kept).toString(16).padStart(precision + 1, "0");
  }
  const point = digits.length > 1 || alternate ? "." : "";
  return `${digits[0]}${point}${digits.slice(1)}p${exponent < 0 ? "" : "+"}${exponent}`;
}
