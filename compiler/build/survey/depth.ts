// V8's parser is recursive, and an app that imports built code has only Node's default stack.
import type { Node } from "estree";
import type { Sub } from "../../ast";
import { LoweringError } from "../../lower";

/** Node 20 loads about 1,250 levels of the costliest kind, calls and parentheses. */
const MAX_DEPTH = 1000;

function isDeeperThan(limit: number, tree: object): boolean {
  const rest = "type" in tree ? limit - 1 : limit;
  if (rest < 0) return true;
  for (const key in tree) {
    const child: unknown = tree[key as keyof object];
    if (typeof child === "object" && child !== null && isDeeperThan(rest, child)) return true;
  }
  return false;
}

/** Refuses code that would fail as it loads, before anything could give a Perl error. */
export function checkDepth(code: Node, { hints, line }: Sub): void {
  if (isDeeperThan(MAX_DEPTH, code)) throw new LoweringError("Code is nested too deeply to build", hints, line);
}
