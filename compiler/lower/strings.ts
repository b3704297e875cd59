// String literals and interpolation.
import { Hint } from "../../runtime/core/hints";
import { isBytes } from "../../runtime/values/text";
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Context } from "./context";

export function lowerString(chars: string, wide: boolean): ir.Expr {
  if (!wide && isBytes(chars)) return ir.literal(chars);
  return ir.constant("text", ir.helper("flaggedIf", [ir.literal(true), ir.literal(chars)], "string"), `"${chars}`);
}

export function lowerVersion({ value, wide, literal }: ast.VersionLiteral): ir.Expr {
  return ir.constant("version", ir.helper("versionString", [lowerString(value, wide), ir.literal(literal)], "plain"));
}

const CONCATENATION = "concatenation (.) or string";
/** Up to this many parts are joined in pairs, which builds no list. */
const MAX_PAIRED = 4;

export function lowerInterpolation(cx: Context, { parts }: ast.Interpolation): ir.Expr {
  if (parts.length === 0) return ir.literal("");
  if (parts.length > 1) return lowerConcatenation(cx, parts);
  return ir.helper("stringify", [cx.scalar(parts[0]), cx.site("string", parts)], "string");
}

export function lowerConcatenation(cx: Context, parts: ast.Expr[]): ir.Expr {
  const values = parts.map((part) => cx.scalar(part));
  if (parts.length > MAX_PAIRED && !(cx.hints.bits & Hint.bytes))
    return ir.helper("concatAll", [cx.site(CONCATENATION, parts), ir.list(values)]);
  return values.reduce((left, right, i) =>
    ir.helper("concat", [left, right, cx.site(CONCATENATION, [i === 1 ? parts[0] : undefined, parts[i]])]),
  );
}
