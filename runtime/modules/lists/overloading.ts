// The pragmas that overload operators.
import type { ModuleList } from "./entry";

export const overloadingModules: ModuleList = {
  overload: { file: "overloading/overload" },
  overloading: { file: "overloading/overloading" },
};
