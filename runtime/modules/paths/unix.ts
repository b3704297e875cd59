// Unix paths as text, without looking at the file system.
import { currentDirectory } from "../../host/files";
import { flaggedIf, isBytes, Text } from "../../values/text";
import type { PerlString, Value } from "../../values/value";

/** A result has the UTF-8 flag if anything that it was made from had. */
export const pathFrom = (chars: string, sources: Value[]): PerlString =>
  flaggedIf(sources.some((source) => source instanceof Text) || !isBytes(chars), chars);

/** Drops repeated slashes and `.`, but not `..`, which may pass through a symbolic link. */
export function canonical(path: string): string {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (!path.startsWith("/")) return parts.join("/") || (path && ".");
  while (parts[0] === "..") parts.shift();
  return `/${parts.join("/")}`;
}

export const workingFolder = (): string => currentDirectory() ?? "";

/** The folders with their final slash, and the file name. */
export function splitAtLastSlash(path: string): [string, string] {
  const at = path.lastIndexOf("/") + 1;
  return [path.slice(0, at), path.slice(at)];
}
