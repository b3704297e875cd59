import type { Compiler } from "webpack";
import type { PerlOptions } from "../api/types/index.mjs";
import { packageFile } from "../build/installation";
import { PERL_FILE } from "./load";

function perl(options: PerlOptions = {}): { apply(compiler: Compiler): void } {
  const use = { loader: packageFile("dist/webpack-loader.mjs"), options };
  return { apply: (compiler) => void compiler.options.module.rules.push({ test: PERL_FILE, use: [use] }) };
}

// The second name is what `require` returns.
export { perl as default, perl as "module.exports" };
