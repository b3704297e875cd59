// Lets jest load TypeScript. Types are only stripped here; `tsc` checks them.
const { createHash } = require("node:crypto");
const esbuild = require("esbuild");
const { compilerOptions } = require("../../tsconfig.json");

const options = {
  loader: "ts",
  format: "cjs",
  target: "node20",
  sourcemap: "inline",
  tsconfigRaw: { compilerOptions },
};

module.exports = {
  process: (source, sourcefile) => ({ code: esbuild.transformSync(source, { ...options, sourcefile }).code }),
  getCacheKey: (source, path) =>
    createHash("sha256")
      .update(JSON.stringify([esbuild.version, options, path, source]))
      .digest("hex"),
};
