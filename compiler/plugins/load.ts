// What the import hook, the plugins and the jest transform have in common.
import { type Form, translate } from "../api/translate";
import type { CompileResult, Diagnostic, PerlOptions } from "../api/types/index.mjs";
import { isModule } from "../build/build";
import { inlineMapComment } from "../emit/map-comment";

export const PERL_FILE = /\.p[lm]$/;

/** A module becomes an importable one, and a script is embedded. */
export const loadPerl = (path: string, options: PerlOptions, form: Form): Promise<CompileResult> =>
  translate(path, options, { embed: !isModule(path), ...form });

export function describe({ message, file, line, hint }: Diagnostic): string {
  const place = file === undefined || message.includes(` at ${file} line `) ? "" : ` at ${file} line ${line}.`;
  return `${message}${place}${hint ? `\n${hint}` : ""}`;
}

/** Throws if the Perl did not compile. */
export function outputOf({ code, map, diagnostics }: CompileResult): { code: string; map: string } {
  if (code === undefined || map === undefined) throw new Error(diagnostics.map(describe).join("\n"));
  return { code, map };
}

export const warningsOf = ({ diagnostics }: CompileResult): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "warning");

export function withInlineMap(result: CompileResult): string {
  const { code, map } = outputOf(result);
  return code + inlineMapComment(map);
}
