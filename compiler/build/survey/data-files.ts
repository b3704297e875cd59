// What becomes of the files in library folders that the program opened while it was compiled.
import { perl } from "../../../runtime/core/interpreter";
import { toNative } from "../../../runtime/host/bytes";
import { fileStatus, readFile, realPath } from "../../../runtime/host/files";
import { installedLibrary } from "../../../runtime/loader/library";
import { toChars } from "../../../runtime/values/convert";
import { packText } from "./print";

/** The path from the first of the folders that holds the file. */
function nameIn(folders: string[], path: string): string | undefined {
  const roots = folders.flatMap((folder) => realPath(folder) ?? []);
  const root = roots.find((folder) => path.startsWith(`${folder}/`));
  return root && path.slice(root.length + 1);
}

/** Only an installed library's files are carried. The program's own may be settings or secrets, so they get a note. */
export function sortDataFiles(opened: Set<string>): { dataFiles: Record<string, string>; notes: string[] } {
  const searched = perl.main
    .glob("INC")
    .array.values()
    .map((folder) => toChars(folder));
  const dataFiles: Record<string, string> = {};
  const notes: string[] = [];
  for (const path of opened) {
    if (/\.p[lm]$/.test(path) || !fileStatus(path)?.isFile()) continue;
    const [installed, own] = [nameIn(installedLibrary().all, path), nameIn(searched, path)];
    if (installed) dataFiles[installed] = packText(readFile(path) ?? "");
    else if (own) notes.push(toNative(`${own} is read as the program loads, and is left out: ship it with the build`));
  }
  return { dataFiles, notes };
}
