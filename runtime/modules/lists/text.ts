// Modules for encodings and Unicode.
import type { ModuleList } from "./entry";

export const textModules: ModuleList = {
  bytes: { file: "text/bytes" },
  utf8: { file: "text/utf8" },
};
