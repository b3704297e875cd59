// Modules for encodings and Unicode.
import type { ModuleList } from "./entry";

export const textModules: ModuleList = {};
