import type { Compiler } from "webpack";
import type { PerlOptions } from "./index.mjs";

/** Lets the bundler import `.pm` files as modules, and `.pl` files as embedded scripts. */
export default function perl(options?: PerlOptions): { apply(compiler: Compiler): void };
