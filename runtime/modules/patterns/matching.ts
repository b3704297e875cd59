// Perl's patterns for built-in modules. Matching here leaves `$1` and the rest alone.
import type { Site } from "../../core/site";
import { compilePattern } from "../../regex/compile";
import type { Match } from "../../regex/match";
import { quotePattern, type Regexp } from "../../regex/regexp";
import { fromChars } from "../../values/text";

export const search = (source: string, subject: string, site: Site): Match | undefined =>
  compilePattern(site, fromChars(source), "").search(site, fromChars(subject), 0, 0, false);

export const quotedPattern = (source: string, site: Site, flags = ""): Regexp =>
  quotePattern(compilePattern(site, source, flags));
