// Recognising the `BEGIN` blocks that the runtime can perform from a description.
import type { Hints } from "../../runtime/core/hints";
import type { PlainUse } from "../../runtime/loader/plain-use";
import type { Expr, Sub } from "../ast";

type Literal = string | number;

const bytesOf = (node: Expr): string | undefined => (node.kind === "string" && !node.wide ? node.value : undefined);

/** With undefined for anything that is not one, or that JSON would not keep. */
function literalsOf(node: Expr): (Literal | undefined)[] {
  if (node.kind === "list") return node.items.flatMap(literalsOf);
  if (node.kind !== "number") return [bytesOf(node)];
  return [typeof node.value === "number" && node.value > 0 && node.value < 1e15 ? node.value : undefined];
}

/** `hints` are those in force around the block. */
export function plainUse({ body: { statements } }: Sub, hints: Hints): PlainUse | undefined {
  let use: PlainUse | undefined;
  for (const statement of statements) {
    if (statement.kind !== "expression" || statement.hints !== hints) return undefined;
    const { expression: node, line } = statement;
    if (!use) {
      const file = node.kind === "require" && node.bareword ? bytesOf(node.operand) : undefined;
      if (file === undefined) return undefined;
      use = { file, line, calls: [] };
      continue;
    }
    if (node.kind !== "methodCall" || typeof node.method !== "string") return undefined;
    const module = bytesOf(node.invocant);
    const args = node.args.flatMap(literalsOf);
    if (module === undefined || !args.every((value) => value !== undefined)) return undefined;
    use.calls.push([line, module, node.method, args]);
  }
  return use;
}
