// All that built code imports.
export * from "./helpers";
export { runExecutable } from "./loader/program";
export { embedScript } from "./interop/embed";
export { importModule } from "./interop/import";
