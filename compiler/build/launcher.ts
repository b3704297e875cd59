// The first lines of an executable.
import { LARGE_FLAGS, SMALL_FLAGS } from "../../runtime/host/tuning";

export const PLAIN_LAUNCHER = "#!/usr/bin/env node";

/** A larger nursery lets more of a program's short-lived arrays and hashes die young. */
const NURSERY = "--min-semi-space-size=8";

/**
 * Deep recursion is ordinary Perl, and Node's stack can be enlarged only before it starts. To `sh` the second line
 * raises the limit and starts Node on this same file; to JavaScript it is a string and a comment.
 */
export const deepStackLauncher = (isSmall: boolean): string =>
  "#!/bin/sh\n" +
  `":" //; set -- ${NURSERY} ${isSmall ? SMALL_FLAGS : LARGE_FLAGS} "$0" "$@"; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; ` +
  `exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"`;
