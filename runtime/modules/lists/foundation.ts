// Pragmas, and the modules that nearly every program loads.
import type { ModuleList } from "./entry";

const exporting = ["Exporter"];

export const foundationModules: ModuleList = {
  attributes: { file: "classes/attributes", needs: exporting },
  base: { file: "classes/base" },
  builtin: { file: "internals/builtin-module" },
  constant: { file: "pragmas/constant" },
  feature: { file: "pragmas/feature" },
  if: { file: "pragmas/if" },
  integer: { file: "pragmas/integer" },
  lib: { file: "pragmas/lib" },
  mro: { file: "classes/mro" },
  parent: { file: "classes/parent" },
  strict: { file: "pragmas/strict" },
  subs: { file: "pragmas/subs" },
  vars: { file: "pragmas/vars" },
  version: { file: "version/module" },
  warnings: { file: "pragmas/warnings" },
  "warnings::register": { file: "pragmas/warnings-register", needs: ["warnings"] },
  B: { file: "b/b", needs: exporting },
  Carp: { file: "carp/carp", needs: exporting },
  Config: { file: "config/config" },
  Exporter: { file: "exporter/exporter" },
  "Exporter::Heavy": { file: "exporter/heavy", needs: exporting },
  "File::Basename": { file: "paths/basename", needs: exporting },
  "File::Spec": { file: "paths/spec", needs: ["File::Spec::Unix"] },
  "File::Spec::Functions": { file: "paths/spec-functions", needs: ["Exporter", "File::Spec"] },
  "File::Spec::Unix": { file: "paths/spec-unix", needs: ["Cwd"] },
  FindBin: { file: "paths/find-bin", needs: ["Carp", "Cwd", "Exporter", "File::Basename", "File::Spec"] },
  "Hash::Util": { file: "util/hash-util", needs: ["Exporter", "Hash::Util::FieldHash"] },
  "Hash::Util::FieldHash": { file: "util/field-hash", needs: exporting },
  "List::Util": { file: "util/list-util", needs: exporting },
  "Scalar::Util": { file: "util/scalar-util", needs: ["Exporter", "List::Util"] },
  "Sub::Util": { file: "util/sub-util", needs: ["Exporter", "List::Util"] },
  UNIVERSAL: { file: "classes/universal-module" },
};
