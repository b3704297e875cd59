// Where an interpreter gets its code from.
import { die } from "../core/errors";
import { perInterpreter } from "../core/interpreter";
import type { BuiltinModule } from "../modules/module";
import type { Recording, Source, Step } from "./steps";
import type { Unit } from "./unit";

/** The runtime's one way to the compiler. */
export interface Compiler {
  /** Performs the source's steps on the unit, the last of which gives it its body. */
  compile(source: Source, unit: Unit): void;
  /** Carries on from a replay that performed the `done` steps and then met a changed fact. */
  resume(source: Source, unit: Unit, done: readonly Step[]): void;
}

/** Built-in modules by their Perl names. */
export type ModuleTable = Record<string, BuiltinModule>;

/** What a program brings with it. */
export interface Supplies {
  modules?: ModuleTable;
  /** The halves that perl has in C, for `XSLoader`. */
  extensions?: ModuleTable;
  /** Compiled files by the name that `require` is given. */
  files?: Record<string, () => Recording>;
  /** Packed files by their paths within a library folder. */
  dataFiles?: Record<string, string>;
  /** Called on first need. */
  compiler?: () => Compiler;
}

class Loader {
  readonly modules = new Map<string, BuiltinModule>();
  readonly extensions = new Map<string, BuiltinModule>();
  readonly files = new Map<string, () => Recording>();
  readonly dataFiles = new Map<string, string>();
  makeCompiler: Supplies["compiler"];
  evalCount = 0;
  /** What messages and `__FILE__` call a file that was required as `name`. A build hides its machine's paths. */
  nameFile = (path: string, _name: string): string => path;
  /** Whether to go on although a module's C half is missing, as `check` does. */
  toleratesExtension = (_name: string): boolean => false;
  /** Lets a build see which files the program opens for reading. */
  noteRead = (_path: string): unknown => undefined;
  private instance: Compiler | undefined;

  get compiler(): Compiler {
    if (!this.makeCompiler)
      die(undefined, "Can't compile Perl at run time: this program was built without the compiler");
    return (this.instance ??= this.makeCompiler());
  }
}

export const loader = perInterpreter(() => new Loader());

/** Adds to what the running interpreter can load. */
export function supply(supplies: Supplies): void {
  const state = loader();
  for (const name in supplies.modules) state.modules.set(name, supplies.modules[name]);
  for (const name in supplies.extensions) state.extensions.set(name, supplies.extensions[name]);
  for (const name in supplies.files) state.files.set(name, supplies.files[name]);
  for (const name in supplies.dataFiles) state.dataFiles.set(name, supplies.dataFiles[name]);
  state.makeCompiler ??= supplies.compiler;
}
