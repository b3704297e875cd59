// Ordering by small integers, with no comparisons.

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** For fewer keys than this, clearing the counts costs more than comparing would. */
export const ENOUGH_FOR_RADIX = 200;

/** The positions of the keys in their order, equal ones keeping theirs. Each key must fit in 32 bits with a sign. */
export function radixOrder(keys: readonly number[], descending: boolean): Int32Array {
  const size = keys.length;
  let least = keys[0];
  let most = least;
  for (let i = 1; i < size; i++) {
    if (keys[i] < least) least = keys[i];
    else if (keys[i] > most) most = keys[i];
  }
  const distances = new Int32Array(size);
  let order = new Int32Array(size);
  let next = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    distances[i] = descending ? most - keys[i] : keys[i] - least;
    order[i] = i;
  }
  for (let shift = 0; shift < 32 - Math.clz32(most - least); shift += DIGIT_BITS) {
    distribute(distances, order, next, shift);
    [order, next] = [next, order];
  }
  return order;
}

function distribute(keys: Int32Array, from: Int32Array, to: Int32Array, shift: number): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < from.length; i++) to[starts[(keys[from[i]] >>> shift) & (DIGITS - 1)]++] = from[i];
}
