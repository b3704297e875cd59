// Which of Perl's modules this machine can supply.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { builtinModules } from "../../runtime/modules/registry";
import { environment } from "./recordings.cjs";
import { NPERL } from "./run";

let folders: string[] | undefined;

function isAvailable(file: string): boolean {
  if (file.replace(/\.pm$/, "").replaceAll("/", "::") in builtinModules) return true;
  folders ??= execFileSync(NPERL, ["-e", 'print join "\n", @INC'], { env: environment, encoding: "utf8" }).split("\n");
  return folders.some((folder) => existsSync(join(folder, file)));
}

/** Those of the files, named as in `%INC`, that are neither built in nor installed. */
export const missingFrom = (files: string[]): string[] => files.filter((file) => !isAvailable(file));
