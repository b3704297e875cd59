// Terms that start with `<`: `<FH>`, `<*.c>`, `<<>>` and heredocs.
import type { Expr } from "../../ast";
import { globalNamed, resolveVariable } from "../../resolve/variables";
import { callOverride, overridableBuiltin } from "../expressions/calls";
import { handleNamed } from "../expressions/handles";
import type { Parser } from "../parser";
import { readString } from "./delimited";
import { parseHeredoc } from "./heredocs";
import { parseInterpolated } from "./interpolation";

export function parseAngles(p: Parser): Expr {
  const { at, pos } = p;
  const argv = (): Expr => globalNamed(p, at, "*", "main::ARGV");
  if (p.accept("<<>>"))
    return callOverride(p, at, "readline", [argv()]) ?? { kind: "intrinsic", at, name: "safeDiamond", args: [] };
  if (p.startsWith("<<")) return parseHeredoc(p);
  if (!p.match(/[^\n>]*>/y)) p.fail("unterminated", "Unterminated <> operator");
  const isScalar = p.char(1) === "$";
  p.pos += isScalar ? 2 : 1;
  const name = p.takeUpTo(p.nameEnd(p.pos));
  if (p.char() !== ">" || (isScalar && name === "")) {
    p.pos = pos;
    return overridableBuiltin(p, at, "glob", [parseInterpolated(p, readString(p))]);
  }
  p.pos++;
  const handle = isScalar ? resolveVariable(p, at, "$", name) : name === "" ? argv() : handleNamed(p, at, name);
  return overridableBuiltin(p, at, "readline", [handle]);
}
