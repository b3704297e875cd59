// The constructs that match in only one way, and take more than a table to decide.
import type { Folder } from "../sets/folding";
import { endOfGrapheme, isSegmentBoundary } from "../unicode/segments";
import { nextOffset } from "../units";
import type { Instruction } from "./program";
import type { State } from "./state";

function matchFolded(folder: Folder, captured: string, chars: string, at: number): number {
  const wanted = Array.from(captured, (char) => folder.fold(char.codePointAt(0)!)).join("");
  for (let matched = 0; matched < wanted.length; at = nextOffset(chars, at)) {
    if (at >= chars.length) return -1;
    const fold = folder.fold(chars.codePointAt(at)!);
    if (!wanted.startsWith(fold, matched)) return -1;
    matched += fold.length;
  }
  return at;
}

/** Returns the offset after the match, or -1. */
export function matchLeaf(state: State, { node, folder }: Instruction, at: number): number {
  const { chars, registers } = state;
  if (node?.kind === "segmentBoundary") return isSegmentBoundary(node.type, chars, at) === node.negated ? -1 : at;
  if (node?.kind !== "backreference") return at < chars.length ? endOfGrapheme(chars, at) : -1;
  const register = state.firstSet(node.groups);
  if (register < 0) return -1;
  const captured = chars.slice(registers[register], registers[register + 1]);
  if (folder) return matchFolded(folder, captured, chars, at);
  return chars.startsWith(captured, at) ? at + captured.length : -1;
}
