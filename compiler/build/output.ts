// Writing a build's files, so that a failure leaves the earlier output as it was.
import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BuildError } from "./errors";

export interface OutputFile {
  path: string;
  contents: string | Uint8Array;
  executable?: boolean;
  /** The runtime folder that it is part of. */
  folder?: string;
}

/** The same for every name of one file, links included. */
function identity(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false, bigint: true });
  return status && `${status.dev}:${status.ino}`;
}

function checkDestinations(files: OutputFile[], inputs: string[]): void {
  const taken = new Set(inputs.map(identity));
  for (const { path } of files) {
    const status = statSync(path, { throwIfNoEntry: false });
    if (status && !status.isFile()) throw new BuildError(`Can't write ${path}: it is not a plain file`);
    if (status && taken.has(identity(path)))
      throw new BuildError(`Won't overwrite ${path}: it is an input of this build`);
  }
}

/** Node's own recursive `mkdir` never returns where a folder refuses new entries with `ENOENT`, as /proc does. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another build may be writing to the same place.
    if (!existsSync(path)) throw error;
  }
}

export function writeOutput(files: OutputFile[], inputs: string[]): void {
  const draft = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafted: string[] = [];
  try {
    checkDestinations(files, inputs);
    for (const { path, contents, executable } of files) {
      makeFolder(dirname(path));
      drafted.push(draft(path));
      writeFileSync(draft(path), contents, { mode: executable ? 0o777 : 0o666 });
    }
    for (const { path } of files) renameSync(draft(path), path);
  } catch (error) {
    for (const path of drafted) rmSync(path, { force: true });
    throw error instanceof Error && "code" in error
      ? new BuildError(`Can't write ${files.at(-1)!.path}: ${error.message}`)
      : error;
  }
}
