import type { BuiltinDeclaration } from "./declaration";
import { languageBuiltins } from "./language";
import { systemBuiltins } from "./system";
import { textBuiltins } from "./text";

export type * from "./declaration";

/** Every built-in function but those with a syntax of their own, such as `print`, `sort` and `eval`. */
export const builtins: ReadonlyMap<string, BuiltinDeclaration> = new Map(
  Object.entries({ ...languageBuiltins, ...textBuiltins, ...systemBuiltins }),
);
