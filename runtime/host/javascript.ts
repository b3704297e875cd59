// Loading and compiling JavaScript for a Perl program.
import { toNative } from "./bytes";
import { currentDirectory, realPath } from "./files";
import { nodeModule } from "./node";
import { programPath } from "./process";

type Require = (name: string) => unknown;

/**
 * Node's `require`, as if from beside the Perl file. A built program has no such file, so next it tries from beside
 * the JavaScript that Node was started with, and last from the working directory.
 */
export function requireFrom(perlFile: string): Require {
  return (name) => {
    const places = [realPath(perlFile), realPath(programPath()), `${currentDirectory() ?? ""}/`];
    const loaders = places.flatMap((place) => (place ? nodeModule("module").createRequire(toNative(place)) : []));
    return (loaders.find((loader) => resolves(loader, name)) ?? loaders[0])(name);
  };
}

function resolves(loader: NodeJS.Require, name: string): boolean {
  try {
    loader.resolve(name);
    return true;
  } catch {
    return false;
  }
}

/** Stack traces and debuggers place the expression at that line of the file. */
export function compileExpression(code: string, file: string, line: number): (require: Require) => unknown {
  const body = `"use strict"; return (${code}\n);`;
  const options = { filename: toNative(file), lineOffset: line - 1 };
  return nodeModule("vm").compileFunction(body, ["require"], options) as (require: Require) => unknown;
}
