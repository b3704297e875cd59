// Control may not leave a `defer` or `finally` block. perl objects only when it tries to, so each jump out becomes a `die`.
import type { Block, Expr } from "../../ast";
import { type AnyNode, forEachChild } from "../../ast/walk";
import { builtin, string } from "../nodes";

const LOOPS: ReadonlySet<string> = new Set(["while", "for", "foreach", "bareBlock"]);

function labelsIn(node: AnyNode, labels: string[] = []): string[] {
  if ("labels" in node) labels.push(...node.labels);
  forEachChild(node, (child) => labelsIn(child, labels));
  return labels;
}

export function seal(body: Block, keyword: "defer" | "finally"): Block {
  const labels = labelsIn(body);
  const refuse = (jump: Expr, name: string): void =>
    void Object.assign(jump, builtin(jump.at, "die", [string(jump.at, `Can't "${name}" out of a "${keyword}" block`)]));
  const leaves = (label: string | Expr): boolean =>
    typeof label === "string" ? !labels.includes(label) : label.kind === "reference";
  const visit = (node: AnyNode, inLoop: boolean, inEval: boolean): void => {
    if (node.kind === "return" && !inEval) refuse(node, "return");
    else if (node.kind === "goto" && leaves(node.target)) refuse(node, "goto");
    else if (node.kind === "loopControl" && (node.label === undefined ? !inLoop : leaves(node.label)))
      refuse(node, node.name);
    else
      forEachChild(node, (child) => visit(child, inLoop || LOOPS.has(node.kind), inEval || node.kind === "evalBlock"));
  };
  visit(body, false, false);
  return body;
}
