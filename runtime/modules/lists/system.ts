// Modules for files, processes and the clock.
import type { ModuleList } from "./entry";

export const systemModules: ModuleList = {};
