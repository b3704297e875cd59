// "Name used only once", which perl reports when the main program has been compiled.
import type { Glob } from "../core/glob";
import { perInterpreter, perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { isWarningOn, warnIf } from "../core/warnings";

const mentionedOnce = perInterpreter(() => new Map<Glob, Site>());

const ALWAYS_WANTED =
  /^(?:[ab]$|[^A-Za-z_\x80-\uffff]|(?:ISA|EXPORT(?:_OK|_FAIL|_TAGS)?|VERSION|DATA|_|__ANON__)$)|::$/;
const WANTED_IN_MAIN = /^(?:ARGV|ARGVOUT|ENV|INC|SIG)$/;

export function noteFirstMention(glob: Glob, site: Site): void {
  if (!isWarningOn(site.hints, "once")) return;
  if (ALWAYS_WANTED.test(glob.name) || (glob.stash === perl.main && WANTED_IN_MAIN.test(glob.name))) return;
  mentionedOnce().set(glob, site);
}

export function countMention(glob: Glob): void {
  mentionedOnce().delete(glob);
}

export function reportSingleMentions(): void {
  for (const [glob, site] of mentionedOnce()) {
    if (glob.imported || glob.code) continue;
    warnIf(site, "once", `Name "${glob.fullName}" used only once: possible typo`);
  }
  mentionedOnce().clear();
}
