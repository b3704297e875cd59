// Ordering by small integers, with no comparisons.

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** For fewer keys than this, clearing the counts costs more than comparing would. */
export const ENOUGH_FOR_RADIX = 200;

/** Memory new to the process costs more than the sort, so that for up to this many keys is kept. */
const KEPT_SIZE = 250_000;
let scratch = /* @__PURE__ */ new Int32Array(0);

/**
 * The positions of the keys in their order, equal ones keeping theirs. Each key must fit in 32 bits with a sign.
 * The next call overwrites the result.
 */
export function radixOrder(keys: readonly number[], descending: boolean): Int32Array {
  const size = keys.length;
  let least = keys[0];
  let most = least;
  for (let i = 1; i < size; i++) {
    if (keys[i] < least) least = keys[i];
    else if (keys[i] > most) most = keys[i];
  }
  const space = 3 * size <= scratch.length ? scratch : new Int32Array(3 * size);
  if (size <= KEPT_SIZE) scratch = space;
  const distances = space.subarray(0, size);
  let order = space.subarray(size, 2 * size);
  let next = space.subarray(2 * size, 3 * size);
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
