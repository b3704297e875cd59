// Patterns such as `\G\w+` or `^-?\d+`: anchored runs that never backtrack. A loop over tables beats a call of a RegExp.
import { type Mask, maskOf, tableOf } from "../analysis/first-characters";
import { single } from "../sets/char-set";
import type { Node } from "../syntax/tree";

export interface Run {
  readonly members: Uint8Array;
  readonly min: number;
  readonly max: number;
}

const MOST_RUNS = 4;
const NO_LIMIT = 0x3fffffff;

function flattened(node: Node): Node[] {
  if (node.kind === "capture") return flattened(node.body);
  if (node.kind === "text") return node.codes.map((code) => ({ kind: "set", set: single(code) }));
  return node.kind === "sequence" ? node.items.flatMap(flattened) : [node];
}

/** For an anchored tree and a subject with no wide character. */
export function runsOf(root: Node): Run[] | undefined {
  const [anchor, ...items] = flattened(root);
  if (anchor.kind !== "anchor" || items.length > MOST_RUNS) return undefined;
  const runs: Run[] = [];
  let follow: Mask = 0n;
  for (const item of items.reverse()) {
    const { body, min, max, lazy } = item.kind === "repeat" ? item : { body: item, min: 1, max: 1, lazy: false };
    const [only, ...others] = body.kind === "capture" ? [] : flattened(body);
    if (only?.kind !== "set" || others.length > 0 || lazy) return undefined;
    const mask = maskOf(only.set);
    if (min < max && (mask & follow) !== 0n) return undefined;
    follow = min === 0 ? mask | follow : mask;
    runs.unshift({ members: tableOf(mask), min, max: Math.min(max, NO_LIMIT) });
  }
  return runs;
}

/** The end of the match that starts at `at`, or -1. */
export function matchRuns(runs: readonly Run[], chars: string, at: number): number {
  for (let i = 0; i < runs.length; i++) {
    const { members, min, max } = runs[i];
    const start = at;
    const limit = chars.length - at < max ? chars.length : at + max;
    while (at < limit && members[chars.charCodeAt(at)] === 1) at++;
    if (at - start < min) return -1;
  }
  return at;
}
