// Where in the subject a match can lie.
import { type CharSet, MAX_UNICODE } from "../sets/char-set";
import { type AnchorType, type Node, children, someNode } from "../syntax/tree";
import { type Width, widthOf } from "./width";

/** The anchors of this type with which every match begins, or undefined if some match need not. */
export function leadingAnchors(node: Node, type: AnchorType): Node[] | undefined {
  switch (node.kind) {
    case "anchor":
      return node.type === type ? [node] : undefined;
    case "sequence":
      return node.items.length > 0 ? leadingAnchors(node.items[0], type) : undefined;
    case "capture":
    case "atomic":
      return leadingAnchors(node.body, type);
    case "alternation": {
      const each = node.items.map((item) => leadingAnchors(item, type));
      return each.every((anchors) => anchors !== undefined) ? each.flat() : undefined;
    }
    default:
      return undefined;
  }
}

function firstRun(node: Node): CharSet | undefined {
  if (node.kind === "sequence") return node.items.length > 0 ? firstRun(node.items[0]) : undefined;
  if (node.kind === "capture") return firstRun(node.body);
  return node.kind === "repeat" && node.max === Infinity && node.body.kind === "set" ? node.body.set : undefined;
}

/** The set of the `x*` or `x+` that a pattern opens with, if what follows may fail and does not refer to it. */
export function openingRun(root: Node): CharSet | undefined {
  const run = root.kind === "sequence" ? firstRun(root) : undefined;
  return run && !someNode(root, (node) => node.kind === "backreference") ? run : undefined;
}

export const isPositionAnchor = (node: Node): boolean => node.kind === "anchor" && node.type === "position";

/** How much the pattern matches before it reaches `\G`. */
export function widthBeforePosition(node: Node): Width {
  const inner = children(node);
  const index = inner.findIndex((child) => someNode(child, isPositionAnchor));
  if (index < 0) return { min: 0, max: 0 };
  const before = widthOf({ kind: "sequence", items: node.kind === "sequence" ? inner.slice(0, index) : [] });
  const within = widthBeforePosition(inner[index]);
  return { min: before.min + within.min, max: before.max + within.max };
}

/** The longest literal that every match contains. */
export function requiredText(node: Node): string {
  switch (node.kind) {
    case "text":
      return node.codes.some((code) => code > MAX_UNICODE) ? "" : String.fromCodePoint(...node.codes.slice(0, 256));
    case "sequence":
      return node.items.map(requiredText).reduce((best, text) => (text.length >= best.length ? text : best), "");
    case "capture":
    case "atomic":
      return requiredText(node.body);
    case "repeat":
      return node.min > 0 ? requiredText(node.body) : "";
    default:
      return "";
  }
}

/** For each group, its fixed distances from the two ends of the match, if every group has them. */
export function groupMargins(root: Node, groupCount: number): number[] | undefined {
  const margins = [0, 0];
  const fixedWidth = (items: Node[]): number => {
    const { min, max } = widthOf({ kind: "sequence", items });
    return min === max ? min : NaN;
  };
  const visit = (node: Node, before: number, after: number): void => {
    if (node.kind === "capture") {
      margins.push(before, after);
      visit(node.body, before, after);
    } else if (node.kind === "sequence") {
      const { items } = node;
      items.forEach((item, index) => {
        if (item.kind !== "capture") return;
        visit(item, before + fixedWidth(items.slice(0, index)), after + fixedWidth(items.slice(index + 1)));
      });
    }
  };
  visit(root, 0, 0);
  return margins.length === 2 * groupCount + 2 && !margins.includes(NaN) ? margins : undefined;
}

/** The longest required literals at a fixed distance from the start and at a varying one, for `re::regmust`. */
export function literalsOf(root: Node): [anchored: string, floating: string] {
  const items = root.kind === "sequence" ? root.items : [root];
  const varying = items.findIndex((item) => widthOf(item).min !== widthOf(item).max);
  const longest = (part: Node[]): string => requiredText({ kind: "sequence", items: part });
  return varying < 0 ? [longest(items), ""] : [longest(items.slice(0, varying)), longest(items.slice(varying))];
}
