// What kinds of output have in common. Each supplies the module that ties a survey's units to the runtime.
import { builtinTable } from "../builtin-table";
import type { Survey } from "../survey/report";
import { COMPILER, modulePart } from "./parts";

export interface Target {
  /** The source of the entry module. */
  entry: string;
  /** The names that the entry exports. */
  exports: string[];
  /** The text of the TypeScript declarations to go beside it. */
  declarations?: string;
  /** The first lines of the file, which make it executable. */
  launcher?: string;
  /** Bytes to follow the code. */
  trailer?: string;
}

export const UNIT_PREFIX = "perl-unit:";

/** A variable that an entry may read: the path of the built file, if that can be known. */
export const BUILT_FILE = "perl2jsFile";

export interface Wiring {
  imports: string[];
  /** A function that returns the main unit's `Recording`. */
  main: string;
  /** One for the runtime's `Supplies`. */
  supplies: string;
}

export function wiringOf({ units, dataFiles, builtins, needsCompiler, modes }: Survey): Wiring {
  const table = builtinTable(builtins, modulePart);
  const identifier = (index: number): string => `perl_${units[index].file.replace(/\W+/g, "_")}_${index}`;
  const imports = [
    ...table.imports,
    ...units.map((_unit, index) => `import ${identifier(index)} from "${UNIT_PREFIX}${index}";`),
  ];
  const files = units.flatMap(({ name }, index) =>
    name === undefined ? [] : `${JSON.stringify(name)}: ${identifier(index)}`,
  );
  const supplies = [table.properties, `files: { ${files.join(",\n")} }`, `dataFiles: ${JSON.stringify(dataFiles)}`];
  if (needsCompiler) {
    imports.push(`import { LiveCompiler } from "${COMPILER}";`);
    supplies.push(`compiler: () => new LiveCompiler(${JSON.stringify(modes)})`);
  }
  return { imports, main: identifier(0), supplies: `{\n${supplies.join(",\n")}\n}` };
}
