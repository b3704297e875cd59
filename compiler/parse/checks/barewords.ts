// `strict subs`. A bareword is held against the program unless the construct around it has a use for one.
import type { Expr } from "../../ast";
import { nameString } from "../nodes";
import type { Parser } from "../parser";

/** Accepts a bareword as the name it spells. */
export function claimBareword(p: Parser, operand: Expr): Expr {
  if (operand.kind !== "bareword") return operand;
  p.strictBarewords.delete(operand);
  return nameString(operand.at, operand.name);
}

export function reportBarewords(p: Parser): void {
  for (const [{ name }, line] of p.strictBarewords) {
    p.error("bareword", `Bareword "${name}" not allowed while "strict subs" in use`, line);
  }
}
