import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Keeps the stages in `files` from importing any of `folders`. */
const forbid = (files, folders) => ({
  files,
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [{ regex: `^(\\.\\./)+(${folders.join("|")})(/|$)`, message: "Imports follow the pipeline." }] },
    ],
  },
});

export default ts.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Perl's own syntax and binary data are full of control characters.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["tests/**"], languageOptions: { globals: globals.jest } },
  forbid(["runtime/**"], ["compiler"]),
  forbid(["compiler/parse/**", "compiler/resolve/**"], ["ir", "lower", "analyse", "emit", "driver"]),
  forbid(["compiler/lower/**"], ["parse", "analyse", "emit", "driver"]),
  forbid(["compiler/analyse/**"], ["parse", "lower", "emit", "driver"]),
  forbid(["compiler/emit/**"], ["parse", "lower", "driver"]),
);
