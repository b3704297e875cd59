// The parts of the runtime, by the names under which built code imports them.
import { builtinModules } from "../../../runtime/modules/registry";

export const PART_PREFIX = "perl2js:";
export const RUNTIME = `${PART_PREFIX}runtime`;
export const COMPILER = `${PART_PREFIX}compiler`;
export const modulePart = (file: string): string => `${PART_PREFIX}modules/${file}`;

/** Each part's source file, by its name without the prefix. That is also its name in a runtime folder. */
export function runtimeParts(): Record<string, string> {
  const modules = Object.values(builtinModules).map(({ file }) => [`modules/${file}`, `runtime/modules/${file}.ts`]);
  return { runtime: "runtime/index.ts", compiler: "compiler/driver/index.ts", ...Object.fromEntries(modules) };
}
