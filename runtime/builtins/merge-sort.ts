// A stable sort. `Array.prototype.sort` calls its comparator more slowly, and never shows it an undefined item.

export type Order<Item> = (a: Item, b: Item) => number;

/** Runs this short are sorted by insertion. */
const SHORT = 4;

/** Takes over `items`. */
export function mergeSort<Item>(items: Item[], order: Order<Item>): Item[] {
  sortInto(items.slice(), items, 0, items.length, order);
  return items;
}

/** Both lists start with the same items in the range. Going depth first keeps those being merged in the cache. */
function sortInto<Item>(spare: Item[], target: Item[], start: number, end: number, order: Order<Item>): void {
  if (end - start <= SHORT) return insertionSort(target, start, end, order);
  const middle = (start + end) >>> 1;
  sortInto(target, spare, start, middle, order);
  sortInto(target, spare, middle, end, order);
  let left = start;
  let right = middle;
  let at = start;
  if (end - start <= 4 * SHORT || order(spare[middle - 1], spare[middle]) > 0) {
    while (left < middle && right < end) {
      target[at++] = order(spare[left], spare[right]) > 0 ? spare[right++] : spare[left++];
    }
  }
  while (left < middle) target[at++] = spare[left++];
  while (right < end) target[at++] = spare[right++];
}

function insertionSort<Item>(items: Item[], start: number, end: number, order: Order<Item>): void {
  for (let next = start + 1; next < end; next++) {
    const item = items[next];
    let at = next;
    for (; at > start && order(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
