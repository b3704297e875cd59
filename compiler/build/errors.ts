import type { Diagnostic } from "../parse/errors";

/** A build or check that failed for a reason that the user can act on. */
export class BuildError extends Error {
  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message.trimEnd());
  }
}
