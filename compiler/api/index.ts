// The package's main export. Its public types are in types/.
import { translate } from "./translate";
import type { CompileOptions, CompileResult } from "./types/index.mjs";

export async function compile(source: string, options: CompileOptions = {}): Promise<CompileResult> {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
  const { file = "main.pl", embed, format, minify } = options;
  return translate(file, options, { text: source, runtime: "bundle", embed, format, minify });
}
