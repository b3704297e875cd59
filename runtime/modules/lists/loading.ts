// The modules through which Perl code takes part in loading.
import type { ModuleList } from "./entry";

export const loadingModules: ModuleList = {
  XSLoader: { file: "loading/xs-loader" },
  DynaLoader: { file: "loading/dyna-loader" },
  JS: { file: "loading/js" },
  "Filter::Util::Call": { file: "loading/filter-util-call", needs: ["Exporter"] },
};
