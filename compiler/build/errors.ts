import type { Finding } from "../diagnostics/finding";

/** A build or check that failed for a reason that the user can act on. */
export class BuildError extends Error {
  constructor(
    message: string,
    readonly diagnostics: readonly Finding[] = [],
    /** The files read before it failed, which a watcher must still watch. */
    readonly inputs: readonly string[] = [],
  ) {
    super(message.trimEnd());
  }
}
