// The first lines of an executable.

export const PLAIN_LAUNCHER = "#!/usr/bin/env node";

/**
 * Each Perl operator is a small helper, so a loop needs far more inlined into it than V8 allows by default. A larger
 * nursery lets more of a program's short-lived arrays and hashes die young.
 */
const TUNING =
  "--max-inlined-bytecode-size-cumulative=4000 --max-inlined-bytecode-size-absolute=12000 --min-semi-space-size=8";

/**
 * Deep recursion is ordinary Perl, and Node's stack can be enlarged only before it starts. To `sh` the second line
 * raises the limit and starts Node on this same file; to JavaScript it is a string and a comment.
 */
export const deepStackLauncher = (tuned: boolean): string =>
  "#!/bin/sh\n" +
  `":" //; set -- ${tuned ? `${TUNING} ` : ""}"$0" "$@"; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; ` +
  `exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"`;
