/** The options of every plugin, and of the jest transform. */
export interface PerlOptions {
  /** Folders to find modules in, as with `-I`. */
  libraries?: string[];
  /** Modules whose names are computed at run time. */
  include?: string[];
  /** Whether references are counted, for `DESTROY` and `weaken`. */
  lifetimes?: "auto" | "exact" | "off";
}

export interface CompileOptions extends PerlOptions {
  /** What messages call the source; it need not exist. A `.pm` gives an importable module. By default `main.pl`. */
  file?: string;
  /** Export a script as the function `run`, and do not make it an executable. */
  embed?: boolean;
  format?: "esm" | "cjs";
  minify?: boolean;
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** A stable name for the kind of fault, such as `syntax` or `missing-module`. */
  code: string;
  message: string;
  /** The place is absent if perl's message would name none. */
  file?: string;
  line?: number;
  /** From 1. */
  column?: number;
  /** A way on. */
  hint?: string;
}

/** If the source does not compile, there are only `diagnostics` and `dependencies`. */
export interface CompileResult {
  /** JavaScript that needs only Node. */
  code?: string;
  /** Its source map, as JSON. */
  map?: string;
  /** TypeScript declarations, for a module or an embedded script. */
  declarations?: string;
  diagnostics: Diagnostic[];
  /** The absolute path of each Perl file that was read. */
  dependencies: string[];
}

/** Compiles Perl to JavaScript. Like `perl -c` it runs `BEGIN` blocks and `use`, in a process of its own. */
export declare function compile(source: string, options?: CompileOptions): Promise<CompileResult>;
