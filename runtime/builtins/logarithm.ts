// V8's `log` can be a bit off where the C library's is not, and programs test `log(9) / log(3) == 2`.

const STEPS = 128;
const SMALLEST_NORMAL = 2 ** -1022;
/** ln 2, whose first part is short enough to be multiplied by an exponent exactly. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Multiplying by this splits a double in halves. */
const SPLITTER = 2 ** 27 + 1;

const bits = new DataView(new ArrayBuffer(8));
let table: Float64Array | undefined;
/** 2 ** -exponent, at 1023 + exponent. */
const scales = new Float64Array(2048);

/** Pairs that add up to ln(step / STEPS), from the series for 2 atanh in 96-bit fixed point. */
function buildTable(): Float64Array {
  const pairs = new Float64Array(4 * STEPS);
  for (let step = STEPS * 0.75; step <= STEPS * 1.5; step++) {
    const [above, below] = [BigInt(step - STEPS), BigInt(step + STEPS)];
    let sum = 0n;
    for (let term = (above << 97n) / below, n = 1n; term !== 0n; n += 2n) {
      sum += term / n;
      term = (term * above * above) / (below * below);
    }
    const high = sum >> 64n;
    pairs[2 * step] = Number(high) / 2 ** 32;
    pairs[2 * step + 1] = Number(sum - (high << 64n)) / 2 ** 96;
  }
  return pairs;
}

/** Writes `x` as 2 ** exponent * centre * (1 + r), and adds up the three logarithms at twice the precision. */
export function naturalLog(x: number): number {
  if (!(x >= SMALLEST_NORMAL && x < Infinity)) return Math.log(x);
  table ??= buildTable();
  bits.setFloat64(0, x);
  // This leaves a fraction from 0.75 to 1.5, so that nothing cancels near 1.
  const exponent = (bits.getInt32(0) - 0x3fe80000) >> 20;
  const fraction = x * (scales[1023 + exponent] ||= 2 ** -exponent);
  const step = (fraction * STEPS + 0.5) | 0;
  const centre = step / STEPS;
  const inverse = 1 / centre;
  const r = (fraction - centre) * inverse;
  const rHalf = r * SPLITTER - (r * SPLITTER - r);
  const rError = (fraction - centre - rHalf * centre - (r - rHalf) * centre) * inverse;
  const whole = exponent * LN2_HIGH + table[2 * step];
  const high = whole + r;
  const series = r * r * (-1 / 2 + r * (1 / 3 + r * (-1 / 4 + r * (1 / 5 + r * (-1 / 6 + r * (1 / 7 - r / 8))))));
  return high + (whole - high + r + (exponent * LN2_LOW + table[2 * step + 1] + rError + series));
}
