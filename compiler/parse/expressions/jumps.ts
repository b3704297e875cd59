// `next`, `last`, `redo` and `goto`.
import type { Expr, LoopControl } from "../../ast";
import { sigilOf } from "../../ast/shapes";
import { isKeyword, plainAsTerms } from "../keywords";
import { reference, uncalled } from "../nodes";
import type { Parser } from "../parser";
import { parseOperand } from "./operators";
import { Level } from "./precedence";
import { startsTerm } from "./terms";

export function parseLabel(p: Parser): string | Expr | undefined {
  if (!startsTerm(p)) return undefined;
  const word = p.peekWord();
  const end = p.pos + word.length;
  const standsAlone = !p.match(/[($]|::|->/y, p.spaceEnd(end));
  if (word && standsAlone && (!isKeyword(p, word) || plainAsTerms.has(word))) return p.takeUpTo(end);
  const label = parseOperand(p, Level.assignment);
  return label.kind === "string" && label.value !== "" ? label.value : label;
}

export function parseLoopControl(p: Parser, at: number, name: LoopControl["name"]): Expr {
  const written = parseLabel(p);
  const label =
    typeof written === "object" && written.kind === "list" && written.items.length === 0 ? undefined : written;
  if (label === undefined && p.loopDepth === 0) p.straysFromSub = true;
  return { kind: "loopControl", at, name, label };
}

export function parseGoto(p: Parser, at: number): Expr {
  const label = parseLabel(p) ?? "";
  if (typeof label === "string") return { kind: "goto", at, target: label };
  const target = uncalled(label);
  return { kind: "goto", at, target: sigilOf(target) === "&" ? reference(at, target) : target };
}
