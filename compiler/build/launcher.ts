// The first lines of an executable.

export const PLAIN_LAUNCHER = "#!/usr/bin/env node";

/**
 * Deep recursion is ordinary Perl, and Node's stack can be enlarged only before it starts. To `sh` the second line
 * raises the limit and starts Node on this same file; to JavaScript it is a string and a comment.
 */
export const DEEP_STACK_LAUNCHER =
  "#!/bin/sh\n" +
  `":" //; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$0" "$@"; ` +
  `exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$0" "$@"`;
