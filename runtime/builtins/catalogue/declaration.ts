// The one description of a built-in function, read by the parser, by lowering and by type analysis.
import type * as helpers from "../../helpers";

export type HelperName = keyof typeof helpers;

/** What is known of a scalar result. `plain` is anything but a reference. */
export type ResultType = "number" | "boolean" | "string" | "plain" | "any";

/**
 * How an argument reaches the implementation.
 * - `value`: a `Value`, in scalar context.
 * - `cell`: the `Scalar` to write to.
 * - `handle`: a `Value`; a bareword arrives as its `Glob`.
 * - `newHandle`: the same, but an undefined variable first gets a new `Glob`, as `open my $fh` needs.
 * - `array`, `hash`: the `PerlArray` or `PerlHash`.
 * - `container`: the `Scalar`, `PerlArray`, `PerlHash`, `Code` or `Glob` that was written.
 * - `values`: all the rest, as one `Value[]`.
 * - `cells`: all the rest, as one `Scalar[]` to write to.
 */
export type ArgumentKind =
  "value" | "cell" | "handle" | "newHandle" | "array" | "hash" | "container" | "values" | "cells";

export interface BuiltinDeclaration {
  /** What `prototype "CORE::name"` returns. */
  prototype?: string;
  /** For a function with no prototype, the one that its calls parse by. */
  parsesAs?: string;
  /**
   * Called as `helper(site, ...arguments)`. Absent optional arguments are left off, and `_` is filled in with `$_`.
   * A function with no helper has a lowering of its own.
   */
  helper?: HelperName;
  /** Needed only where the prototype does not tell: `$` and `_` are values, `*` a handle and `@` the rest. */
  args?: ArgumentKind[];
  /** Called as `helper(site, want, ...arguments)`, and may return a `Value[]` when `want` is `LIST`. */
  contextual?: boolean;
  result?: ResultType;
  /** How warnings name it, where that is not its name: `join or string`. */
  description?: string;
  /** Why it cannot work on Node, and what to do instead. A call then dies with this, and `check` lists it. */
  unsupported?: string;
  /** Runs Perl code in the ordinary course of things, or reads `$_` or the caller's frame by itself. */
  reenters?: boolean;
}

export type Catalogue = Record<string, BuiltinDeclaration>;
