// Each statement starts by freeing temporaries, but at the start of a sub there are none yet.
import type * as ir from "../ir";

const isFree = (node: ir.Statement): boolean =>
  node.kind === "evaluate" && node.value.kind === "helper" && node.value.name === "freeTemporaries";

function makesNoTemporary(node: ir.Expr | undefined): boolean {
  if (node?.kind === "helper") return ["valueOf", "hold"].includes(node.name) && node.args.every(makesNoTemporary);
  if (node?.kind === "block") return node.body.every(isQuiet) && makesNoTemporary(node.result);
  if (node?.kind === "property") return makesNoTemporary(node.object);
  return node === undefined || node.kind === "literal" || node.kind === "temp";
}

const isQuiet = (node: ir.Statement): boolean =>
  node.kind === "declare" ? !node.container && makesNoTemporary(node.value) : node.kind === "evaluate" && makesNoTemporary(node.value);

export function withoutNeedlessFrees(body: ir.Statement[]): ir.Statement[] {
  const firstBusy = body.findIndex((node) => !isFree(node) && !isQuiet(node));
  return body.filter((node, i) => !isFree(node) || (firstBusy >= 0 && i > firstBusy));
}
