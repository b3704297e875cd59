// The package's main file also loads its WebAssembly reader, which a built program cannot carry.
declare module "source-map/lib/source-map-generator" {
  export { SourceMapGenerator } from "source-map";
}
