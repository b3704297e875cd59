// Decides whether JavaScript's RegExp would behave as Perl does on a tree.
import { isPositionAnchor, leadingAnchors } from "../analysis/anchoring";
import { type Mask, firstCharacters, shareByte } from "../analysis/first-characters";
import { canBeEmpty } from "../analysis/width";
import { MAX_UNICODE } from "../sets/char-set";
import { type Node, type Repeat, children, forEachNode, someNode } from "../syntax/tree";

const isCapture = (node: Node): boolean => node.kind === "capture";
const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** The groups that are sure to be set by a match of `node`. */
function certainGroups(node: Node): number[] {
  if (node.kind === "capture") return [node.group, ...certainGroups(node.body)];
  const passes =
    node.kind === "sequence" ||
    node.kind === "atomic" ||
    (node.kind === "repeat" && node.min > 0) ||
    (node.kind === "look" && !node.negated);
  return passes ? children(node).flatMap(certainGroups) : [];
}

function allGroups(root: Node): number[] {
  const groups: number[] = [];
  forEachNode(root, (node) => node.kind === "capture" && groups.push(node.group));
  return groups;
}

/** JavaScript clears a loop's groups at each turn, where Perl keeps them, and cannot give two groups one number. */
export function capturesAgree(root: Node): boolean {
  const groups = allGroups(root);
  if (new Set(groups).size < groups.length) return false;
  return !someNode(
    root,
    (node) => node.kind === "repeat" && node.max > 1 && certainGroups(node.body).length < allGroups(node.body).length,
  );
}

/** A reference to an unset group fails in Perl and matches in JavaScript. */
function referencesAreSet(node: Node, set: readonly number[]): boolean {
  if (node.kind === "backreference") return node.groups.length === 1 && set.includes(node.groups[0]);
  let known = set;
  return children(node).every((child) => {
    const fine = referencesAreSet(child, known);
    if (node.kind === "sequence") known = [...known, ...certainGroups(child)];
    return fine;
  });
}

/** Whether a turn of a loop could match the same text in several ways, given what may `follow` the node. */
function isAmbiguous(node: Node, follow: Mask): boolean {
  switch (node.kind) {
    case "capture":
      return isAmbiguous(node.body, follow);
    case "sequence":
      return node.items.toReversed().some((item) => {
        const after = follow;
        follow = firstCharacters(item, follow);
        return isAmbiguous(item, after);
      });
    case "alternation": {
      if (node.items.every((item) => item.kind === "text")) return false;
      let seen = 0n;
      return node.items.some((item) => {
        const first = firstCharacters(item, follow);
        const clashes = shareByte(seen, first);
        seen |= first;
        return clashes || isAmbiguous(item, follow);
      });
    }
    case "repeat": {
      const first = firstCharacters(node.body, 0n);
      if (node.max > node.min && shareByte(first, follow)) return true;
      return isAmbiguous(node.body, node.max > 1 ? first | follow : follow);
    }
    default:
      return false;
  }
}

function loopAgrees({ body, min, max }: Repeat): boolean {
  if (max <= 1 || body.kind === "set") return true;
  // JavaScript rejects an empty turn and backtracks, where Perl accepts it and leaves the loop.
  if (canBeEmpty(body)) return min === max;
  // Perl remembers where an open-ended loop has failed; without that, `(a+)*b` takes exponential time.
  return max < Infinity || !isAmbiguous(body, firstCharacters(body, 0n));
}

export function runsNatively(root: Node): boolean {
  const leadingPositions = leadingAnchors(root, "position") ?? [];
  const topLevel = root.kind === "sequence" ? root.items : [root];
  const agrees = (node: Node): boolean => {
    switch (node.kind) {
      case "text":
        return node.codes.every((code) => code <= MAX_UNICODE && !isSurrogate(code));
      case "set":
      case "sequence":
      case "alternation":
      case "capture":
      case "atomic":
      case "wordBoundary":
        return true;
      case "anchor":
        return !isPositionAnchor(node) || leadingPositions.includes(node);
      case "keep":
        return node === topLevel.findLast((item) => item.kind === "keep");
      case "repeat":
        return loopAgrees(node);
      case "look":
        // JavaScript matches a lookbehind from right to left.
        return (
          !node.behind ||
          !someNode(node.body, (inner) => isCapture(inner) || inner.kind === "atomic" || inner.kind === "backreference")
        );
      case "backreference":
        return node.folding === undefined;
      default:
        return false;
    }
  };
  if (someNode(root, (node) => !agrees(node))) return false;
  return (
    !someNode(root, (node) => node.kind === "backreference") || (capturesAgree(root) && referencesAreSet(root, []))
  );
}
