// `use re 'debug'`: says how each pattern will run.
import type { Site } from "../core/site";
import { writeError } from "../io/messages";
import { charsOf, fromChars } from "../values/text";
import type { Pattern } from "./pattern";
import { SubjectKind } from "./sets/char-set";

export function describeIfDebugging(site: Site, pattern: Pattern): void {
  if (site.hints.hash?.regcomp === undefined) return;
  const variant = pattern.variant(SubjectKind.bytes);
  const program = variant.native?.regexp ?? `backtracking, in ${variant.program.instructions.length} instructions`;
  writeError(site, fromChars(`Compiling REx "${charsOf(pattern.source)}"\nFinal program:\n    ${program}\n`));
}
