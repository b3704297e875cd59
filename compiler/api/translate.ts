// A build in memory, whose faults are part of its result.
import { type BuildOptions, buildWarnings, compile } from "../build/build";
import { BuildError } from "../build/errors";
import type { CompileResult, Diagnostic, PerlOptions } from "./types/index.mjs";

export type Form = Pick<BuildOptions, "text" | "runtime" | "embed" | "format" | "minify">;

const MAP_COMMENT = /\/\/# sourceMappingURL=.*\n$/;

/** Only the fields that the API promises. */
const published = ({ severity, code, message, file, line, column, hint }: Diagnostic): Diagnostic => ({
  severity,
  code,
  message,
  file,
  line,
  column,
  hint,
});

/** The paths in the map start from the input's folder. */
export async function translate(input: string, options: PerlOptions, form: Form): Promise<CompileResult> {
  const { libraries = [], include = [], lifetimes = "auto" } = options;
  const output = `${input}.js`;
  try {
    const built = await compile({ input, output, libraries, include, lifetimes, compiler: false, ...form });
    const { files, survey } = built;
    const textOf = (path: string): string | undefined => files.find((file) => file.path === path)?.contents.toString();
    return {
      code: textOf(output)!.replace(MAP_COMMENT, ""),
      map: textOf(`${output}.map`),
      declarations: textOf(`${input}.d.ts`),
      diagnostics: [
        ...buildWarnings(built).map(published),
        ...survey.notes.map((message): Diagnostic => ({ severity: "warning", code: "left-out", message })),
      ],
      dependencies: survey.inputs,
    };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const { diagnostics, message, inputs } = error;
    const unplaced: Diagnostic = { severity: "error", code: "failed", message };
    return { diagnostics: diagnostics.length > 0 ? diagnostics.map(published) : [unplaced], dependencies: [...inputs] };
  }
}
