// The JavaScript that hands built-in modules to the runtime. It is generated, so that a bundle holds only those it names.
import { builtinModules } from "../../runtime/modules/registry";

export interface BuiltinTable {
  imports: string[];
  /** The properties `modules` and `extensions` of the runtime's `Supplies`. */
  properties: string;
}

export const allBuiltins = (): string[] => Object.keys(builtinModules);

/** `specifier` says how to import a file of `runtime/modules`. */
export function builtinTable(names: readonly string[], specifier: (file: string) => string): BuiltinTable {
  const identifier = (name: string): string => `install_${name.replace(/\W+/g, "_")}`;
  const table = (xsOnly: boolean): string =>
    names
      .filter((name) => (builtinModules[name].xsOnly ?? false) === xsOnly)
      .map((name) => `${JSON.stringify(name)}: ${identifier(name)}`)
      .join(", ");
  return {
    imports: names.map(
      (name) => `import ${identifier(name)} from ${JSON.stringify(specifier(builtinModules[name].file))};`,
    ),
    properties: `modules: { ${table(false)} }, extensions: { ${table(true)} }`,
  };
}

/** The names, with every built-in module that they load. */
export function withNeeds(names: Iterable<string>): string[] {
  const all = new Set(names);
  for (const name of all) {
    if (name in builtinModules) builtinModules[name].needs?.forEach((need) => all.add(need));
    else all.delete(name);
  }
  return [...all].sort();
}
