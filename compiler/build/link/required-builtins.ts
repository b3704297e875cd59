import { isBuiltin } from "node:module";
import type { Plugin } from "esbuild";

const namespace = "builtin";

/** An ES module has no `require`, which the packages that it carries use for Node's own modules. */
export const requiredBuiltins: Plugin = {
  name: "required-builtins",
  setup(builder) {
    builder.onResolve({ filter: /^[\w:]+$/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace } : undefined,
    );
    builder.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};
