// The first lines of an executable. To `sh` the second line starts Node on this same file; to JavaScript it is a
// string and a comment.
import { readFileSync } from "node:fs";
import { COMMON_FLAGS, SMALL_FLAGS } from "../../runtime/host/tuning";
import { packageFile } from "./installation";

export interface LauncherOptions {
  /** The program has loops or nested calls. Any other is better off without flags, which slow Node's own start. */
  worksHard: boolean;
  isSmall: boolean;
  /** A `script` needs nothing of a module's, and `commonjs` only what `require` gives one. */
  form: "module" | "commonjs" | "script";
}

/** A larger nursery lets more of a program's short-lived arrays and hashes die young. */
const NURSERY = "--min-semi-space-size=8";

/** V8 would let the heap grow to four times what is live, and a large program starts with much that is. */
const SLOW_GROWTH = "--heap-growing-percent=40";

/** Node's loader of ES modules takes longer to start than a small program takes to run, and a bundle can do without. */
const loading = (load: string): string =>
  `-e '{const f=fs.realpathSync.native(process.argv[1]=path.resolve(process.argv[1]));${load}}' -- `;

const LOADERS = {
  module: "",
  commonjs: loading('module._compile(fs.readFileSync(f,"utf8"),f)'),
  // The third line is read apart from the rest, which it may spare V8 from parsing.
  script: loading(
    'const d=fs.openSync(f),s=fs.readFileSync(d,"utf8");' +
      'Function("...given",s.split("\\n",3)[2].slice(2))(f,d,s,()=>module._compile(s,f))',
  ),
};

function commands({ worksHard, isSmall, form }: LauncherOptions): string {
  const args = `${LOADERS[form]}"$0" "$@"`;
  if (!worksHard) return `exec node ${args}`;
  // Deep recursion is ordinary Perl, and Node's stack can be enlarged only before it starts.
  return (
    `set -- ${NURSERY} ${COMMON_FLAGS} ${isSmall ? SMALL_FLAGS : SLOW_GROWTH} ${args}; ` +
    `ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; ` +
    `exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"`
  );
}

export function launcher(options: LauncherOptions): string {
  if (options.form === "module" && !options.worksHard) return "#!/usr/bin/env node";
  const boot = options.form === "script" ? `\n//${readFileSync(packageFile("dist/boot.txt"), "utf8")}` : "";
  return `#!/bin/sh\n":" //; ${commands(options)}${boot}`;
}
