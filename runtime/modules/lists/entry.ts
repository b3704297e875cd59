/** Where a built-in module lives. It is plain data, so that a build includes only the modules it needs. */
export interface ModuleEntry {
  /** Relative to `runtime/modules`, with no extension. Its default export is a `BuiltinModule`. */
  readonly file: string;
  /** The modules that it loads, which a build must include with it. */
  readonly needs?: readonly string[];
  /** It is only the half that perl has in C: `require` reads the installed `.pm`, and `XSLoader` finds this. */
  readonly xsOnly?: boolean;
}

export type ModuleList = Readonly<Record<string, ModuleEntry>>;
