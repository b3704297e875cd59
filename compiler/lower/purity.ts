// Code that can be seen to change nothing, and to take no reference to anything.
import { type AnyNode, forEachChild } from "../ast/walk";

const READING_KINDS = new Set(
  "block expression list number string interpolation lexical global dereference element binary unary logical conditional comparisons".split(
    " ",
  ),
);
const READING_BUILTINS = new Set("abs defined exists index int lc length ord ref scalar uc".split(" "));

function readsItself(node: AnyNode): boolean {
  if (node.kind === "builtin") return READING_BUILTINS.has(node.name);
  if (node.kind === "match") return !node.pattern.flags.includes("g");
  if (node.kind === "binary") return node.operator !== "~~";
  return READING_KINDS.has(node.kind) && !("sigil" in node && (node.sigil === "&" || node.sigil === "*"));
}

export function onlyReads(node: AnyNode): boolean {
  let reads = readsItself(node);
  if (reads) forEachChild(node, (child) => void (reads &&= onlyReads(child)));
  return reads;
}
