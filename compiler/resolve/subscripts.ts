// Finding the arrays that a sub reaches only through small constant subscripts, as it often does the fields of a line.
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";

const HIGHEST_INDEX = 29;
/** Marks an array that is also used in some other way. */
const WHOLE = -1;

const masksBySub = new WeakMap<ast.Sub, Map<ast.Binding, number>>();

function findMasks(sub: ast.Sub): Map<ast.Binding, number> {
  const masks = new Map<ast.Binding, number>();
  const note = (binding: ast.Binding, mask: number): unknown => masks.set(binding, (masks.get(binding) ?? 0) | mask);
  const visit = (node: AnyNode): unknown => {
    if (node.kind === "lexical") return node.binding.sigil === "@" && note(node.binding, WHOLE);
    if (node.kind !== "element" || node.container.kind !== "lexical" || node.index.kind !== "number")
      return forEachChild(node, visit);
    const { value } = node.index;
    const isSmall = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= HIGHEST_INDEX;
    return note(node.container.binding, isSmall ? 1 << value : WHOLE);
  };
  visit(sub.body);
  return masks;
}

/** A bit for each element of the array that the code can see, unless it can see the whole. */
export function visibleElements(binding: ast.Binding): number | undefined {
  const { owner } = binding;
  if (!owner || binding.captured || binding.seenByEval) return undefined;
  if (!masksBySub.has(owner)) masksBySub.set(owner, findMasks(owner));
  const mask = masksBySub.get(owner)!.get(binding) ?? WHOLE;
  return mask === WHOLE ? undefined : mask;
}
