// The functions of C's maths library that JavaScript lacks.

const LANCZOS_G = 607 / 128;
// prettier-ignore
const LANCZOS = [
  0.9999999999999971, 57.15623566586292, -59.59796035547549, 14.136097974741746, -0.4919138160976202,
  3.399464998481189e-5, 4.652362892704858e-5, -9.837447530487956e-5, 1.580887032249125e-4, -2.1026444172410488e-4,
  2.1743961811521265e-4, -1.643181065367639e-4, 8.441822398385275e-5, -2.6190838401581408e-5, 3.6899182659531625e-6,
];
const ROOT_PI = Math.sqrt(Math.PI);
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const LARGEST_FACTORIAL = 170;

const lanczosSum = (x: number): number => LANCZOS.reduceRight((sum, c, k) => sum + (k === 0 ? c : c / (x + k - 1)), 0);

export function gamma(x: number): number {
  if (x > LARGEST_FACTORIAL + 2) return Infinity;
  if (x === 0) return 1 / x;
  if (Number.isInteger(x)) {
    let product = 1n;
    for (let n = 2; n < x; n++) product *= BigInt(n);
    return x < 0 ? NaN : Number(product);
  }
  if (x < 0.5) return Math.PI / (Math.sin(Math.PI * x) * gamma(1 - x));
  const base = x + LANCZOS_G - 0.5;
  const halfPower = base ** ((x - 0.5) / 2);
  return ROOT_TWO_PI * lanczosSum(x) * halfPower * Math.exp(-base) * halfPower;
}

export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (Math.abs(x) < LARGEST_FACTORIAL) return Math.log(Math.abs(gamma(x)));
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * x))) - logGamma(1 - x);
  const base = x + LANCZOS_G - 0.5;
  return (x - 0.5) * Math.log(base) - base + Math.log(ROOT_TWO_PI * lanczosSum(x));
}

/** A series near zero, and beyond it the complement. */
export function erf(x: number): number {
  if (!(Math.abs(x) < 1)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 24; n > 0; n--) sum = (1 / (2 * n + 1) + sum) * ((-x * x) / n);
  return (2 / ROOT_PI) * (x + x * sum);
}

/** Laplace's continued fraction. */
export function erfc(x: number): number {
  if (x < 1) return 1 - erf(x);
  let tail = x;
  for (let n = 400; n > 0; n--) tail = x + n / 2 / tail;
  return Math.exp(-x * x) / (ROOT_PI * tail);
}

/** J of every order from 0 to beyond `order`, by Miller's backward recurrence. `x` must be positive. */
function besselSeries(order: number, x: number): number[] {
  const top = 2 * Math.ceil((Math.max(order, x) + 20 + 12 * Math.cbrt(x)) / 2);
  let values = new Array<number>(top + 2).fill(0);
  values[top] = 1e-300;
  for (let n = top; n > 0; n--) {
    values[n - 1] = ((2 * n) / x) * values[n] - values[n + 1];
    if (Math.abs(values[n - 1]) > 1e100) values = values.map((value) => value * 1e-200);
  }
  const norm = values.reduceRight((sum, value, n) => sum + (n % 2 ? 0 : n ? 2 * value : value), 0);
  return values.map((value) => value / norm);
}

const ASYMPTOTIC_FROM = 1e3;
const EULER = 0.5772156649015329;

/** J and Y for a large argument, by Hankel's expansion. */
function hankel(order: number, x: number): [number, number] {
  const sums = [1, 0];
  for (let k = 1, term = 1; k < 30; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 2] += k % 4 < 2 ? term : -term;
  }
  const shift = ((2 * order + 1) * Math.PI) / 4;
  const cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
  const sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
  const scale = Math.sqrt(2 / (Math.PI * x));
  return [scale * (sums[0] * cos - sums[1] * sin), scale * (sums[0] * sin + sums[1] * cos)];
}

export function besselJ(order: number, x: number): number {
  if (Number.isNaN(x)) return NaN;
  if (order < 0 || x < 0) return (order % 2 && order * x < 0 ? -1 : 1) * besselJ(Math.abs(order), Math.abs(x));
  if (x === Infinity) return 0;
  if (x < 1e-9) return (x / 2) ** order / gamma(order + 1);
  return x > ASYMPTOTIC_FROM + order * order ? hankel(order, x)[0] : besselSeries(order, x)[order];
}

/** Y0 and Y1, by Neumann's series in J. */
function firstYs(x: number): [number, number] {
  if (x > ASYMPTOTIC_FROM) return [hankel(0, x)[1], hankel(1, x)[1]];
  const j = x < 1e-9 ? [1, x / 2] : besselSeries(1, x);
  const log = Math.log(x / 2) + EULER;
  let [even, odd] = [0, 0];
  for (let k = (j.length >> 1) - 1; k > 0; k--) {
    even += ((-1) ** k * j[2 * k]) / k;
    odd += ((-1) ** k * (j[2 * k - 1] - j[2 * k + 1])) / k;
  }
  return [(2 / Math.PI) * (log * j[0] - 2 * even), (2 / Math.PI) * (log * j[1] - j[0] / x + odd)];
}

export function besselY(order: number, x: number): number {
  if (order < 0) return (order % 2 ? -1 : 1) * besselY(-order, x);
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return 0;
  let [current, next] = firstYs(x);
  for (let n = 1; n <= order && Number.isFinite(current); n++) [current, next] = [next, ((2 * n) / x) * next - current];
  return current;
}
