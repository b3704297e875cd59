// Pragmas, and the modules that nearly every program loads.
import type { ModuleList } from "./entry";

export const foundationModules: ModuleList = {};
