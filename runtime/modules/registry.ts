// Every built-in module, by its Perl name.
import type { ModuleList } from "./lists/entry";
import { extensionModules } from "./lists/extensions";
import { foundationModules } from "./lists/foundation";
import { loadingModules } from "./lists/loading";
import { overloadingModules } from "./lists/overloading";
import { patternModules } from "./lists/patterns";
import { systemModules } from "./lists/system";
import { textModules } from "./lists/text";

export const builtinModules: ModuleList = {
  ...foundationModules,
  ...loadingModules,
  ...overloadingModules,
  ...patternModules,
  ...systemModules,
  ...textModules,
  ...extensionModules,
};
