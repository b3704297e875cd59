// Which characters a match can begin with, so that the engines skip attempts that must fail.
import { type CharSet, rangesOf } from "../sets/char-set";
import type { Node } from "../syntax/tree";

/** A bit for each byte, one for all wider characters and one for the end of the subject. */
export type Mask = bigint;

export const WIDE = 256;
const END = 257;
const BYTES: Mask = (1n << 256n) - 1n;
const WIDE_BIT: Mask = 1n << 256n;
export const ANYTHING: Mask = (1n << 258n) - 1n;

export function maskOf(set: CharSet): Mask {
  const ranges = rangesOf(set);
  let mask = 0n;
  for (let i = 0; i < ranges.length && mask < WIDE_BIT; i += 2) {
    mask |= (2n << BigInt(Math.min(ranges[i + 1], WIDE))) - (1n << BigInt(Math.min(ranges[i], WIDE)));
  }
  return mask;
}

export const shareByte = (a: Mask, b: Mask): boolean => (a & b & BYTES) !== 0n;

/** What can come first in `node` and then whatever begins with `follow`. Nothing is ruled out ahead of a side effect. */
export function firstCharacters(node: Node, follow: Mask): Mask {
  switch (node.kind) {
    case "text":
      return node.codes.length === 0 ? follow : 1n << BigInt(Math.min(node.codes[0], WIDE));
    case "set":
      return maskOf(node.set);
    case "sequence": {
      const solid = node.items.findIndex((item) => item.kind === "text" || item.kind === "set");
      const leading = solid < 0 ? node.items : node.items.slice(0, solid + 1);
      return leading.reduceRight((mask, item) => firstCharacters(item, mask), follow);
    }
    case "alternation":
      return node.items.reduce((mask, item) => mask | firstCharacters(item, follow), 0n);
    case "capture":
    case "atomic":
    case "scriptRun":
      return firstCharacters(node.body, follow);
    case "repeat":
      return firstCharacters(node.body, follow) | (node.min === 0 ? follow : 0n);
    case "anchor":
    case "wordBoundary":
    case "segmentBoundary":
    case "keep":
      return follow;
    default:
      return ANYTHING;
  }
}

const tables = new Map<Mask, Uint8Array>();

export function tableOf(mask: Mask): Uint8Array {
  let table = tables.get(mask);
  if (!table) {
    const bits = mask.toString(2);
    table = new Uint8Array(END + 1);
    for (let i = 0; i < bits.length; i++) table[i] = bits.charCodeAt(bits.length - 1 - i) & 1;
    tables.set(mask, table);
  }
  return table;
}

export function admits(table: Uint8Array, chars: string, at: number): boolean {
  if (at >= chars.length) return table[END] === 1;
  const unit = chars.charCodeAt(at);
  return table[unit < WIDE ? unit : WIDE] === 1;
}
