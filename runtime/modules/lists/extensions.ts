// The standard library's larger extensions: serialisers, digests, dates and parsers.
import type { ModuleList } from "./entry";

export const extensionModules: ModuleList = {};
