// The scan, applied to the program that the running interpreter is about to compile.
import { die } from "../../runtime/core/errors";
import { perl } from "../../runtime/core/interpreter";
import { keepingErrno } from "../../runtime/host/errors";
import { fileStatus, readFile } from "../../runtime/host/files";
import { environmentVariable } from "../../runtime/host/host";
import { installedLibrary } from "../../runtime/loader/library";
import { loader } from "../../runtime/loader/loader";
import { toChars } from "../../runtime/values/convert";
import type { Modes } from "./generated-code";
import { chooseModes, LIFETIME_CHOICES } from "./scan";

export function scanProgram({ text }: { text: string }): Modes {
  const given = environmentVariable("PERL2JS_LIFETIMES") || "auto";
  const choice = LIFETIME_CHOICES.find((name) => name === given);
  if (!choice) die(undefined, `PERL2JS_LIFETIMES must be auto, exact or off, not "${given}"\n`);
  const { privlib, archlib } = installedLibrary();
  const folders = perl.main.glob("INC").array.values();
  return keepingErrno(() =>
    chooseModes(text, choice, {
      folders: folders.map((folder) => toChars(folder)),
      standardFolders: [privlib, archlib].filter((folder) => folder !== undefined),
      isBuiltIn: (module) => loader().modules.has(module),
      read: (path) => fileStatus(path) && readFile(path),
    }),
  );
}
