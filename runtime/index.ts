// All that built code imports.
export * from "./helpers";
export { tuneFor } from "./host/tuning";
export { runExecutable } from "./loader/program";
export { embedScript } from "./interop/embed";
export { importModule } from "./interop/import";
