// A place in the Perl source. Helpers take one for their errors and warnings, and read it only on the slow path.
import type { Hints } from "./hints";

export interface Site {
  readonly hints: Hints;
  readonly line: number;
  /** As perl describes the operator: `addition (+)`. */
  readonly operation?: string;
  /**
   * How to name each operand that turns out undefined: `$x`, `$h{"k"}`. A key known only at run time is `\0`,
   * a final `@a` names the rest of a list, and a literal is "".
   */
  readonly operands?: readonly (string | null)[];
  /** The variable that is the key of a hash element. */
  readonly keyName?: string;
  /** The operator is used as `op=`. */
  readonly assigns?: boolean;
  /** A call in an `eval` block that tests its result for an exception, which the sub then need not throw. */
  readonly catches?: boolean;
  /** A call whose result may be assigned to or aliased. */
  readonly lvalue?: boolean;
  /** The labels of the loops around a call that can catch a `last` from inside it, innermost first; "" for none. */
  readonly loops?: readonly string[];
  /** The labels that a `goto` inside the call can reach. */
  readonly labels?: readonly string[];
  /** A call that perl makes by itself, which no `goto` or `last` may leave. */
  readonly sealed?: "sort" | "callback";
}

export function site(
  hints: Hints,
  line: number,
  operation?: string,
  operands?: (string | null)[],
  more?: Partial<Site>,
): Site {
  return more ? { hints, line, operation, operands, ...more } : { hints, line, operation, operands };
}

const sealedSites = /* @__PURE__ */ new WeakMap<Site, Site>();

export function sealed(open: Site, by: Site["sealed"] = "callback"): Site {
  let closed = sealedSites.get(open);
  if (closed?.sealed !== by) sealedSites.set(open, (closed = { ...open, sealed: by }));
  return closed!;
}

/** For work that no Perl statement asked for. Messages from here have no "at FILE line N". */
export const NOWHERE: Site = { hints: { file: "-", package: "main", bits: 0 }, line: 0 };
