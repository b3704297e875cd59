// The first lines of an executable. To `sh` the second line starts Node on this same file; to JavaScript it is a
// string and a comment.
import { COMMON_FLAGS, SMALL_FLAGS } from "../../runtime/host/tuning";

export interface LauncherOptions {
  /** The program has loops or nested calls. Any other is better off without flags, which slow Node's own start. */
  worksHard: boolean;
  isSmall: boolean;
  /** The file has no `import`. */
  isBundle: boolean;
}

/** A larger nursery lets more of a program's short-lived arrays and hashes die young. */
const NURSERY = "--min-semi-space-size=8";

/** V8 would let the heap grow to four times what is live, and a large program starts with much that is. */
const SLOW_GROWTH = "--heap-growing-percent=40";

/** Node's loader of ES modules takes longer to start than a small program takes to run, and a bundle can do without. */
const AS_SCRIPT =
  "-e '{const f=process.argv[1]=path.resolve(process.argv[1]);" +
  `module._compile(fs.readFileSync(f,"utf8"),fs.realpathSync.native(f))}' --`;

const shellLauncher = (commands: string): string => `#!/bin/sh\n":" //; ${commands}`;

export function launcher({ worksHard, isSmall, isBundle }: LauncherOptions): string {
  const args = `${isBundle ? `${AS_SCRIPT} ` : ""}"$0" "$@"`;
  if (!worksHard) return isBundle ? shellLauncher(`exec node ${args}`) : "#!/usr/bin/env node";
  // Deep recursion is ordinary Perl, and Node's stack can be enlarged only before it starts.
  return shellLauncher(
    `set -- ${NURSERY} ${COMMON_FLAGS} ${isSmall ? SMALL_FLAGS : SLOW_GROWTH} ${args}; ` +
      `ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; ` +
      `exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"`,
  );
}
