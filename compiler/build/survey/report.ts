// What a build asks of its throwaway process, and what comes back. Both travel as JSON.
import type { ModuleInterface } from "../../declarations/interface";
import type { LifetimeChoice } from "../../driver/scan";
import type { Modes } from "../../driver/generated-code";
import type { Finding } from "../../diagnostics/finding";

export interface SurveyRequest {
  input: string;
  /** The input's text, if it is not to be read from disk. */
  text?: string;
  /** Load the input as `require` would, and describe its subs. */
  asModule?: boolean;
  /** The `-I` folders. */
  libraries: string[];
  /** Modules to include although no `use` or `require` names them. */
  include: string[];
  lifetimes: LifetimeChoice;
  /** Carry the compiler even if nothing in the program calls for it. */
  compiler: boolean;
  /** Go on past a module that needs C, so as to find the rest. The units are then not printed. */
  checking?: boolean;
  /** Print the main program at this stage, in place of the units. */
  emit?: "ast" | "ir";
}

export interface PrintedUnit {
  /** What `require` calls it. The main program has no name. */
  name?: string;
  /** What messages call it. */
  file: string;
  /** An ES module whose default export is a function that returns its `Recording`. */
  code: string;
}

export interface Survey {
  /** The main program comes first. */
  units: PrintedUnit[];
  /** For `Supplies`. */
  dataFiles: Record<string, string>;
  /** What `asModule` asked for. */
  module?: ModuleInterface;
  builtins: string[];
  modes: Modes;
  needsCompiler: boolean;
  /** The bytes of Perl that load when the program starts. */
  perlSize: number;
  /** A name is computed, so all of the program's own library is included. */
  includesLibrary: boolean;
  worksHard: boolean;
  /** The program's own POD, as bytes, if it uses a module that reads it. */
  pod: string;
  /** What the build left out, and why. */
  notes: string[];
  findings: Finding[];
  /** What `emit` asked for. */
  emitted?: string;
}

/** With no survey, the reason is what the process wrote to standard error. */
export interface SurveyReport {
  survey?: Survey;
  /** Every Perl file that was read, as an absolute path. */
  inputs: string[];
  diagnostics: Finding[];
}
