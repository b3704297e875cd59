// Modules of the regular expression engine.
import type { ModuleList } from "./entry";

export const patternModules: ModuleList = {
  re: { file: "patterns/re", needs: ["warnings"] },
  "Tie::Hash::NamedCapture": { file: "patterns/named-capture" },
};
