// All that built code imports.
export * from "./helpers";
export { runExecutable } from "./loader/program";
