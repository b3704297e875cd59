// Modules of the regular expression engine.
import type { ModuleList } from "./entry";

export const patternModules: ModuleList = {};
