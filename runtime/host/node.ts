// Node's own modules, each loaded on first use: a program pays at start-up only for those it calls.

interface NodeModules {
  buffer: typeof import("node:buffer");
  child_process: typeof import("node:child_process");
  crypto: typeof import("node:crypto");
  fs: typeof import("node:fs");
  inspector: typeof import("node:inspector");
  module: typeof import("node:module");
  os: typeof import("node:os");
  path: typeof import("node:path");
  tty: typeof import("node:tty");
  url: typeof import("node:url");
  util: typeof import("node:util");
  v8: typeof import("node:v8");
  vm: typeof import("node:vm");
  worker_threads: typeof import("node:worker_threads");
  zlib: typeof import("node:zlib");
}

export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  return process.getBuiltinModule(name) as NodeModules[Name];
}

let fileSystem: NodeModules["fs"] | undefined;

export const fs = (): NodeModules["fs"] => (fileSystem ??= nodeModule("fs"));
