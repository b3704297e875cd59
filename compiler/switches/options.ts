// What perl's switches ask for.
import type { Settings } from "../../runtime/io/settings";

export class Options {
  readonly settings: Settings = {};
  /** The lines of `-e`. */
  code: string[] | undefined = undefined;
  features = false;
  includes: string[] = [];
  /** A statement for each `-M` and `-m`. */
  readonly uses: string[] = [];
  loop: "read" | "print" | undefined = undefined;
  chomps = false;
  splits = false;
  separator: string | undefined = undefined;
  checkOnly = false;
  searchesPath = false;
  /** For `-x`, the directory to change to, or "". */
  embedded: string | undefined = undefined;
  /** `-v`, `-h`, or `-V` with what follows it. */
  inquiry: string | undefined = undefined;
}
