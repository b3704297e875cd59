export interface Diagnostic {
  /** A stable name for the kind of fault, such as `syntax` or `undeclared-variable`. */
  code: string;
  /** Perl's wording, with its "at FILE line N" and newline. */
  message: string;
  file: string;
  line: number;
  /** Offset in the unit's source text. */
  at: number;
}

/** No `Error`: a failing string `eval` is ordinary Perl, and should not pay for a JavaScript stack trace. */
export class CompileError {
  constructor(
    /** All that perl would put in `$@`. */
    readonly message: string,
    readonly diagnostics: Diagnostic[],
  ) {}
}
