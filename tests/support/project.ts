// A folder of source files for a test to build and run.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inTemporaryFolder } from "./run";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Gives `body` a temporary folder that holds the files. */
export const withFiles = <T>(files: Record<string, string>, body: (cwd: string) => Promise<T>): Promise<T> =>
  inTemporaryFolder((folder) => {
    writeFiles(folder, files);
    return body(folder);
  });

/** The environment of a machine with no Perl library. */
export const WITHOUT_PERL = { PERL2JS_LIBRARY: ":" };
