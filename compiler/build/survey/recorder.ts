// The compiler of the throwaway process, which keeps the recording of every file.
import type { Recording, Source } from "../../../runtime/loader/steps";
import type { Unit } from "../../../runtime/loader/unit";
import { LiveCompiler } from "../../driver/compiler";
import type { Finding } from "../../diagnostics/finding";
import type { CompileError } from "../../parse/errors";
import { parseFindings } from "./findings";

export class Recorder extends LiveCompiler {
  /** By the name that `require` was given, in the order in which their parses ended. */
  readonly files = new Map<string, Recording>();
  main: Recording | undefined = undefined;
  /** Code that the built program will have to compile again: string `eval`s, and files from `@INC` hooks. */
  readonly transient: Recording[] = [];
  /** Those of the latest file that failed to parse. */
  diagnostics: Finding[] = [];
  /** Every file that a compilation has started on. */
  readonly sources: Source[] = [];

  override compile(source: Source, unit: Unit): void {
    if (source.origin !== "eval") this.sources.push(source);
    super.compile(source, unit);
  }

  protected override compiled(recording: Recording): void {
    const { origin, name } = recording.source;
    if (origin === "program") this.main = recording;
    else if (name === undefined) this.transient.push(recording);
    else if (!this.files.has(name)) this.files.set(name, recording);
  }

  protected override rejected(error: CompileError, unit: Unit): never {
    if (unit.source.origin !== "eval") this.diagnostics = parseFindings(unit.source, error.diagnostics);
    return super.rejected(error, unit);
  }
}
