// Finds the lowering of a built-in function.
import type * as ast from "../ast";
import type * as ir from "../ir";
import { languageBuiltins } from "./builtins";
import { containerBuiltins } from "./container-builtins";
import type { BuiltinLowering, Context, Want } from "./context";
import { lowerGeneric } from "./generic-builtins";
import { ioBuiltins } from "./io";
import { patternBuiltins } from "./patterns";
import { textBuiltins } from "./text";

let table: Map<string, BuiltinLowering> | undefined;

export function builtinLowering(name: string): BuiltinLowering | undefined {
  table ??= new Map(
    Object.entries({ ...containerBuiltins, ...languageBuiltins, ...textBuiltins, ...patternBuiltins, ...ioBuiltins }),
  );
  return table.get(name);
}

export function lowerBuiltin(cx: Context, node: ast.Builtin, want: Want): ir.Expr {
  return builtinLowering(node.name)?.value?.(cx, node, want) ?? lowerGeneric(cx, node, want);
}
