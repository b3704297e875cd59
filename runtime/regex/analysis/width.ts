import type { Node } from "../syntax/tree";

/** The fewest and most characters that a node can match. */
export interface Width {
  readonly min: number;
  readonly max: number;
}

const ZERO: Width = { min: 0, max: 0 };
const UNKNOWN: Width = { min: 0, max: Infinity };

const times = (count: number, length: number): number => (count === 0 || length === 0 ? 0 : count * length);

function widest(widths: Width[]): Width {
  return widths.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}

/** With `groups`, calls to groups are followed; one that reaches itself has no known width. */
export function widthOf(node: Node, groups: readonly (Node | undefined)[] = []): Width {
  switch (node.kind) {
    case "text":
      return { min: node.codes.length, max: node.codes.length };
    case "set":
      return { min: 1, max: 1 };
    case "grapheme":
      return { min: 1, max: Infinity };
    case "sequence":
      return node.items.reduce((sum: Width, item) => {
        const { min, max } = widthOf(item, groups);
        return { min: sum.min + min, max: sum.max + max };
      }, ZERO);
    case "alternation":
      return widest(node.items.map((item) => widthOf(item, groups)));
    case "conditional":
      return node.condition.kind === "define" ? ZERO : widest([widthOf(node.yes, groups), widthOf(node.no, groups)]);
    case "capture":
    case "atomic":
    case "scriptRun":
      return widthOf(node.body, groups);
    case "repeat": {
      const { min, max } = widthOf(node.body, groups);
      return { min: times(node.min, min), max: times(node.max, max) };
    }
    case "recursion": {
      const target = groups[node.group];
      return target ? widthOf(target, groups.with(node.group, undefined)) : UNKNOWN;
    }
    case "backreference":
      return node.neverEmpty ? { min: 1, max: Infinity } : UNKNOWN;
    case "code":
      return node.use === "pattern" ? UNKNOWN : ZERO;
    default:
      return ZERO;
  }
}

export const canBeEmpty = (node: Node): boolean => widthOf(node).min === 0;
