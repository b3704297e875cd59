// The pragmas that overload operators.
import type { ModuleList } from "./entry";

export const overloadingModules: ModuleList = {};
